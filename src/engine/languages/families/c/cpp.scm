(namespace_definition name: (_) @name) @module
(class_specifier name: (_) @name body: (_)) @class
(alias_declaration name: (_) @name) @type
(concept_definition name: (_) @name) @type

; TEST(suite, name) { … }
(function_definition
  !type
  declarator: (function_declarator declarator: (identifier) @_macro parameters: (parameter_list (parameter_declaration) @name .))
  (#match? @_macro "TEST")) @section

(function_definition
  declarator: [
    (function_declarator declarator: (qualified_identifier) @name)
    (pointer_declarator declarator: (function_declarator declarator: (qualified_identifier) @name))
    (reference_declarator (function_declarator declarator: (qualified_identifier) @name))
  ]) @method
(function_definition declarator: [(reference_declarator (function_declarator declarator: (_) @name)) (operator_cast) @name]) @function
(declaration declarator: [(reference_declarator (function_declarator declarator: (_) @name)) (operator_cast) @name]) @function

(field_declaration
  declarator: [
    (function_declarator declarator: [(field_identifier) (operator_name)] @name)
    (pointer_declarator declarator: (function_declarator declarator: [(field_identifier) (operator_name)] @name))
    (reference_declarator (function_declarator declarator: [(field_identifier) (operator_name)] @name))
  ]) @method

(template_declaration [(friend_declaration (_) @wrapped) (_) @wrapped]) @wrapper

; The grammar reads `class EXPORT_MACRO Name { … }` as a function, and `MACRO namespace name { … }` too.
(function_definition declarator: (identifier)) @misread
