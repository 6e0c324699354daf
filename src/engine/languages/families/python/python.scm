(function_definition name: (_) @name ":" @body) @function
(class_definition name: (_) @name ":" @body) @class
(type_alias_statement left: (type [(identifier) @name (generic_type (identifier) @name)])) @type
(module (expression_statement (assignment left: (identifier) @name right: (_)) @variable))
