require 'date'

module Billing
  RATE = 0.2

  # An invoice.
  class Invoice < Record
    def self.build(lines)
      new(lines)
    rescue ArgumentError
      nil
    end

    def paid?
      note = <<~TEXT
def not_a_method
      TEXT
    end

    class << self
      def all; end
    end
  end
end
