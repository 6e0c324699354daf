; What JavaScript and TypeScript share.

(function_declaration name: (_) @name) @function
(generator_function_declaration name: (_) @name) @function
(class_declaration name: (_) @name) @class
(method_definition name: (_) @name) @method

(variable_declarator
  name: (identifier) @name
  value: [(arrow_function body: (_) @body) (function_expression body: (_) @body) (generator_function body: (_) @body)]) @function
(variable_declarator name: (identifier) @name value: (class body: (_) @body)) @class
(class name: (_) @name) @class

(export_statement "default" @name value: [(arrow_function body: (_) @body) (function_expression !name body: (_) @body)]) @function
(export_statement "default" @name value: (class !name body: (_) @body)) @class

; module.exports = function name() {}
(assignment_expression
  left: (member_expression property: (_) @_target)
  right: (function_expression name: (_) @name body: (_) @body)
  (#eq? @_target "exports")) @function

; Type.prototype.name = function () {}
(assignment_expression
  left: (member_expression object: (member_expression property: (_) @_owner) property: (_) @name)
  right: [(arrow_function body: (_) @body) (function_expression body: (_) @body)]
  (#eq? @_owner "prototype")) @method

; object.name = function () {}
(assignment_expression
  left: (member_expression property: (_) @name)
  right: [(arrow_function body: (_) @body) (function_expression body: (_) @body)]) @function

(pair
  key: [(property_identifier) @name (string (string_fragment) @name)]
  value: [(arrow_function body: (statement_block) @body) (function_expression body: (_) @body)]) @method

; The procedures and routers of tRPC.
(pair
  key: (property_identifier) @name
  value: (call_expression function: (member_expression) @_chain arguments: (_) @body)
  (#match? @_chain "^([A-Za-z_]+[.])?[A-Za-z_]*[pP]rocedure[^A-Za-z_]")) @method
(pair
  key: (property_identifier) @name
  value: (call_expression function: (_) @_maker arguments: (arguments . (object) @body))
  (#match? @_maker "^([A-Za-z_]+[.])?(router|create[A-Za-z]*Router)$")) @variable

(call_expression
  function: [(identifier) (member_expression)] @_runner
  arguments: (arguments . [(string) (template_string)] @name [(arrow_function body: (_) @body) (function_expression body: (_) @body)])
  (#match? @_runner "^(describe|it|test|suite|context)([.](only|skip|concurrent|serial|describe))?$")) @section

(program (lexical_declaration (variable_declarator name: (identifier) @name) @variable))
(program (variable_declaration (variable_declarator name: (identifier) @name) @variable))
(export_statement declaration: (_ (variable_declarator name: (identifier) @name) @variable))

(program
  (expression_statement
    (assignment_expression left: (member_expression object: (_) @_owner property: (_) @name)) @variable)
  (#any-of? @_owner "exports" "module.exports"))
