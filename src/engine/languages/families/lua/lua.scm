(function_declaration name: (method_index_expression method: (_) @name) parameters: (_ ")" @body)) @method
(function_declaration name: [(identifier) @name (dot_index_expression field: (_) @name)] parameters: (_ ")" @body)) @function

(assignment_statement
  (variable_list . name: [(identifier) @name (dot_index_expression field: (_) @name)])
  (expression_list . value: (function_definition parameters: (_ ")" @body)))) @function
(field name: (identifier) @name value: (function_definition parameters: (_ ")" @body))) @function
