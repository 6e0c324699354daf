(function_item name: (_) @name) @function
(function_signature_item name: (_) @name) @function
(struct_item name: (_) @name) @struct
(union_item name: (_) @name) @struct
(enum_item name: (_) @name) @enum
(trait_item name: (_) @name) @interface
(mod_item name: (_) @name body: (_)) @module
(type_item name: (_) @name) @type
(associated_type name: (_) @name) @type
(const_item name: (_) @name) @variable
(static_item name: (_) @name) @variable
(macro_definition name: (_) @name @body) @macro

(impl_item type: [(reference_type type: (_) @name) (pointer_type type: (_) @name) (dynamic_type trait: (_) @name)]) @class
(impl_item type: (_) @name) @class

; To the grammar, the items in `cfg_net! { … }` are only tokens.
(source_file (macro_invocation) @opaque)
(declaration_list (macro_invocation) @opaque)
