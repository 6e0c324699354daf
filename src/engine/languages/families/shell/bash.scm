(function_definition name: (_) @name) @function

(program
  [(variable_assignment name: (_) @name) (declaration_command (variable_assignment name: (_) @name))] @variable
  (#match? @name "^[A-Z][A-Z0-9_]*$"))
