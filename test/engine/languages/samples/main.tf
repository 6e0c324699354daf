variable "region" {
  default = "eu-west-1"
}

# Holds the logs.
resource "aws_s3_bucket" "logs" {
  tags = {
    team = "ops"
  }
}

locals {
  prefix = "app"
}
