; Every definition is a call of a macro.

(call target: (identifier) @_macro (arguments . (alias) @name) (do_block) @body (#any-of? @_macro "defmodule" "defimpl")) @module
(call target: (identifier) @_macro (arguments . (alias) @name) (do_block) @body (#eq? @_macro "defprotocol")) @interface
(call target: (identifier) @_macro (arguments . (string) @name) (do_block) @body (#any-of? @_macro "describe" "test")) @section

(call
  target: (identifier) @_macro
  (arguments . [(identifier) @name (call target: (identifier) @name) (binary_operator left: (call target: (identifier) @name) operator: "when")])
  (do_block)? @body
  (#any-of? @_macro "def" "defp" "defdelegate")) @function

(call
  target: (identifier) @_macro
  (arguments . [(identifier) @name (call target: (identifier) @name) (binary_operator left: (call target: (identifier) @name) operator: "when")])
  (do_block)? @body
  (#any-of? @_macro "defmacro" "defmacrop" "defguard" "defguardp")) @macro
