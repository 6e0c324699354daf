#!/usr/bin/env bash
source ./common.sh

TARGET=production

# Uploads the build.
upload() {
  local count=${#files[@]}
  cat <<END
not_a_function() {
END
}

function clean {
  rm -r build
}
