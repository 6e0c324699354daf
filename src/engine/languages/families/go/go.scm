(function_declaration name: (_) @name) @function
(method_declaration name: (_) @name) @method
(type_spec name: (_) @name type: (struct_type) @body) @struct
(type_spec name: (_) @name type: (interface_type) @body) @interface
(type_spec name: (_) @name) @type
(type_alias name: (_) @name) @type
(type_spec type: (interface_type (method_elem name: (_) @name) @method))
((const_spec . name: (identifier) @name) @variable (#not-eq? @name "_"))
((var_spec . name: (identifier) @name) @variable (#not-eq? @name "_"))
