; A body starts below its signature, so @body marks the last thing before it.

(module name: (_) @name @body) @module
(class name: (_) @name @body) @class
(method name: (_) @name parameters: (method_parameters ")" @body)) @function
(method name: (_) @name @body) @function
(singleton_method name: (_) @name parameters: (method_parameters ")" @body)) @function
(singleton_method name: (_) @name @body) @function
(assignment left: (constant) @name) @variable

(call
  method: (identifier) @_runner
  arguments: (argument_list . (string) @name)
  block: (do_block) @body
  (#any-of? @_runner "describe" "context" "it" "test")) @section
