(class_definition name: (_) @name) @class
(mixin_declaration (identifier) @name (class_body) @body) @class
(extension_declaration name: (_) @name) @class
(enum_declaration name: (_) @name) @enum
(type_alias "typedef" . (type_identifier) @name) @type
(program (static_final_declaration_list (static_final_declaration . (identifier) @name) @variable))

; A body is the sibling of its signature, not its child.
([(function_signature name: (_) @name) (getter_signature name: (_) @name) (setter_signature name: (_) @name)] @function
  . (function_body) @body)
((method_signature
  [
    (function_signature name: (_) @name)
    (getter_signature name: (_) @name)
    (setter_signature name: (_) @name)
    (operator_signature "operator" @name)
    (constructor_signature (identifier) @name . (formal_parameter_list))
    (factory_constructor_signature (identifier) @name . (formal_parameter_list))
  ]) @method
  . (function_body) @body)

(declaration
  [
    (function_signature name: (_) @name)
    (getter_signature name: (_) @name)
    (setter_signature name: (_) @name)
    (constructor_signature (identifier) @name . (formal_parameter_list))
    (constant_constructor_signature (identifier) @name . (formal_parameter_list))
  ]) @method
