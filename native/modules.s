/* Puts the file that embed.c wrote into the executable. */
.section .rodata
.global embedded_modules
embedded_modules:
.incbin "modules.bin"

/* The stack need not be executable. */
.section .note.GNU-stack, "", %progbits
