(class_declaration name: (_) @name) @class
(record_declaration name: (_) @name) @class
(interface_declaration name: (_) @name) @interface
(annotation_type_declaration name: (_) @name) @interface
(enum_declaration name: (_) @name) @enum
(method_declaration name: (_) @name) @method
(constructor_declaration name: (_) @name) @method
(compact_constructor_declaration name: (_) @name) @method
(annotation_type_element_declaration name: (_) @name) @method
(constant_declaration declarator: (_ name: (_) @name)) @variable

(field_declaration
  (modifiers) @_modifiers
  declarator: (_ name: (_) @name)
  (#match? @_modifiers "static\\s+final|final\\s+static")) @variable
