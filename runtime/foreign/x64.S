// In a program that calls C, the C library starts and ends the process, and C code runs on the system's stack.
	.file "foreign.S"
	.text

// The arguments and the environment lie as the kernel left them, after their count.
	.globl main
	.type main, @function
main:
	.cfi_startproc
	lea -8(%rsi), %rdi
	jmp start
	.cfi_endproc
	.size main, . - main

// Calls %rax on the system's stack, aligned as C expects. Only under the second name will gdb follow a backtrace from
// one stack to another.
	.globl polyr_call_c
	.type __morestack, @function
	.p2align 4
polyr_call_c:
__morestack:
	.cfi_startproc
	mov %rsp, %rbx
	.cfi_def_cfa_register %rbx
	mov system_stack(%rip), %rsp
	and $-16, %rsp
	call *%rax
	mov %rbx, %rsp
	.cfi_def_cfa_register %rsp
	ret
	.cfi_endproc
	.size __morestack, . - __morestack

// Nothing on the present stack is needed again.
	.globl system_exit
	.type system_exit, @function
system_exit:
	cmpq $0, running_c_function(%rip)
	jne 2f
	mov system_stack(%rip), %rax
	test %rax, %rax
	jz 1f
	mov %rax, %rsp
1:	and $-16, %rsp
	call exit
	// C has crashed, perhaps with a lock held.
2:	and $-16, %rsp
	call _exit
	.size system_exit, . - system_exit

	.section .note.GNU-stack, "", @progbits
