(rule_set (selectors) @name (block) @body) @section
(keyframes_statement (keyframes_name) @name (keyframe_block_list) @body) @section

; No one node holds the condition that names these.
[(media_statement) (supports_statement)] @opaque
