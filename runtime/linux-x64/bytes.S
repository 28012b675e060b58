// Copying and searching bytes, 16 at a time. Compiled code keeps nothing in the vector registers.
	.file "bytes.S"

#define FUNCTION(name) .section .text.name, "ax", @progbits; .globl name; .type name, @function; .p2align 4; name:
#define END(name) .size name, . - name

// `rep movsb` is fastest for long runs, but takes long to start.
#define LONG_RUN 512

FUNCTION(memcpy)
	mov %rdi, %rax
	lea -16(%rdx), %rcx
	cmp $LONG_RUN, %rcx
	ja 2f
1:	movups (%rsi,%rcx), %xmm0
	movups %xmm0, (%rdi,%rcx)
	sub $16, %rcx
	jg 1b
	movups (%rsi), %xmm0
	movups %xmm0, (%rdi)
	ret
2:	mov %rdx, %rcx
	rep movsb
	ret
END(memcpy)

FUNCTION(memmove)
	mov %rdi, %rax
	mov %rdi, %rcx
	sub %rsi, %rcx
	cmp %rdx, %rcx
	jb 2f
	// Forward, since the target does not start inside the source.
	xor %ecx, %ecx
	cmp $LONG_RUN, %rdx
	jb 1f
	mov %rdx, %rcx
	rep movsb
	ret
0:	movups (%rsi,%rcx), %xmm0
	movups %xmm0, (%rdi,%rcx)
	add $16, %rcx
1:	sub $16, %rdx
	jae 0b
	add $16, %rdx
	jz 9f
5:	movzbl (%rsi,%rcx), %r8d
	mov %r8b, (%rdi,%rcx)
	inc %rcx
	dec %rdx
	jnz 5b
	ret
3:	movups (%rsi,%rdx), %xmm0
	movups %xmm0, (%rdi,%rdx)
2:	sub $16, %rdx
	jae 3b
	add $16, %rdx
	jz 9f
4:	movzbl -1(%rsi,%rdx), %ecx
	mov %cl, -1(%rdi,%rdx)
	dec %rdx
	jnz 4b
9:	ret
END(memmove)

// It reads whole aligned blocks, which never reach into a page that holds none of the bytes.
FUNCTION(memchr)
	test %rdx, %rdx
	jz 3f
	movd %esi, %xmm1
	punpcklbw %xmm1, %xmm1
	punpcklwd %xmm1, %xmm1
	pshufd $0, %xmm1, %xmm1
	add %rdi, %rdx
	mov %edi, %ecx
	and $15, %ecx
	and $-16, %rdi
	movdqa (%rdi), %xmm0
	pcmpeqb %xmm1, %xmm0
	pmovmskb %xmm0, %eax
	shr %cl, %eax
	shl %cl, %eax
	test %eax, %eax
	jnz 2f
1:	add $16, %rdi
	cmp %rdx, %rdi
	jae 3f
	movdqa (%rdi), %xmm0
	pcmpeqb %xmm1, %xmm0
	pmovmskb %xmm0, %eax
	test %eax, %eax
	jz 1b
2:	bsf %eax, %eax
	add %rdi, %rax
	cmp %rdx, %rax
	jae 3f
	ret
3:	xor %eax, %eax
	ret
END(memchr)

	.section .note.GNU-stack, "", @progbits
