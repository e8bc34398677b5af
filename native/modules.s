/* Puts the files that embed.c wrote into the executable. */
.section .rodata
.global module_index, module_bytecode
module_index:
.incbin "index.bin"
module_bytecode:
.incbin "bytecode.bin"

/* The stack need not be executable. */
.section .note.GNU-stack, "", %progbits
