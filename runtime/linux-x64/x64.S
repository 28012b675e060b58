// The passages between compiled code, C and the kernel. src/compiler/backend/x64/registers.ts has the conventions.
	.file "x64.S"
	.text

#define FUNCTION(name) .globl name; .type name, @function; .p2align 4; name:
#define END(name) .size name, . - name

// The allocatable registers, so that register n ends up at n words from the stack pointer.
#define REGISTER_BYTES 96
#define SAVE_REGISTERS \
	push %r14; push %r13; push %r12; push %rbp; push %rbx; push %r11; \
	push %r10; push %r9; push %r8; push %rcx; push %rsi; push %rdi
#define RESTORE_REGISTERS \
	pop %rdi; pop %rsi; pop %rcx; pop %r8; pop %r9; pop %r10; \
	pop %r11; pop %rbx; pop %rbp; pop %r12; pop %r13; pop %r14

#ifndef POLYR_FOREIGN
FUNCTION(_start)
	mov %rsp, %rdi
	call start
END(_start)
#endif

FUNCTION(polyr_enter)
	.cfi_startproc
	.cfi_undefined %rip
	SAVE_REGISTERS
	push %r15
	mov %rsp, system_stack(%rip)
	mov %rdi, %rsp
	mov polyr_young(%rip), %r15
	call polyr_program
	mov %r15, polyr_young(%rip)
	mov %rdi, %rax
	mov system_stack(%rip), %rsp
	pop %r15
	RESTORE_REGISTERS
	ret
	.cfi_endproc
END(polyr_enter)

// The program has lowered %r15 by %rax bytes and passed the limit. Returns with those bytes at %r15.
FUNCTION(polyr_collect)
	.cfi_startproc
	SAVE_REGISTERS
	.cfi_adjust_cfa_offset REGISTER_BYTES
	add %rax, %r15
	mov %r15, polyr_young(%rip)
	lea REGISTER_BYTES + 8(%rsp), %rdx
	mov %rdx, polyr_frame(%rip)
	mov %rax, %rdi
	mov %rsp, %rsi
	call collect_and_allocate
	mov polyr_young(%rip), %r15
	RESTORE_REGISTERS
	.cfi_adjust_cfa_offset -REGISTER_BYTES
	ret
	.cfi_endproc
END(polyr_collect)

// The program has stored into the watched object %rax.
FUNCTION(polyr_remember)
	SAVE_REGISTERS
	lea REGISTER_BYTES + 8(%rsp), %rdx
	mov %rdx, polyr_frame(%rip)
	mov %rax, %rdi
	call remember
	RESTORE_REGISTERS
	ret
END(polyr_remember)

// The program has stored a pointer at %rdx, in the watched array %rax. Its section goes if no array is written.
	.pushsection .text.polyr_remember_element, "ax", @progbits
FUNCTION(polyr_remember_element)
	SAVE_REGISTERS
	mov %rdx, %rsi
	lea REGISTER_BYTES + 8(%rsp), %rdx
	mov %rdx, polyr_frame(%rip)
	mov %rax, %rdi
	call remember_element
	RESTORE_REGISTERS
	ret
END(polyr_remember_element)
	.popsection

// A return has reached a marked frame. The results and the carry flag must pass unchanged.
FUNCTION(polyr_unmark)
	mov polyr_marks(%rip), %rax
	lea -16(%rax), %rax
	mov %rax, polyr_marks(%rip)
	jmp *8(%rax)
END(polyr_unmark)

FUNCTION(system_call)
	mov 8(%rsp), %rax
	mov %rcx, %r10
	syscall
	ret
END(system_call)

FUNCTION(memset)
	mov %rdi, %r8
	mov %esi, %eax
	mov %rdx, %rcx
	rep stosb
	mov %r8, %rax
	ret
END(memset)

#ifndef POLYR_FOREIGN
	.local system_stack
#endif
	.comm system_stack, 8, 8

	.section .note.GNU-stack, "", @progbits
