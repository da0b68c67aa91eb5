# Reads a compiler's x86-64 assembly, and makes each basic block add its length to
# cubesim_instructions. The code is already optimised, so the count is that of the plain program.

# Adds a number or a register to the count, and disturbs no register, flag or red zone.
function careful_add(amount) {
  return "\tleaq -128(%rsp), %rsp\n\tpushq %rax\n\tmovq " counter ", %rax\n\tleaq " amount \
         ", %rax\n\tmovq %rax, " counter "\n\tpopq %rax\n\tleaq 128(%rsp), %rsp"
}

function insert(code) {
  print (intel ? "\t.att_syntax\n" code "\n\t.intel_syntax noprefix" : code)
}

# A plain add changes the flags, so it goes where they are about to be overwritten or are dead.
function end_block(    i) {
  for (i = 1; i <= lines; i++) {
    if (i == flags_dead) insert("\taddq $" instructions ", " counter)
    if (i == first && !flags_dead) insert(careful_add(instructions "(%rax)"))
    if (i in repeats) insert(careful_add("(%rax,%rcx)"))
    print held[i]
  }
  lines = instructions = first = flags_dead = 0
  split("", repeats)
}

BEGIN { counter = "cubesim_instructions(%rip)" }

# Inline assembly stays as it is, and is not counted.
$1 == "#APP" { end_block(); verbatim = 1 }
$1 == "#NO_APP" { verbatim = 0 }
verbatim { print; next }

# clang writes this kind of section for C++20, and GNU as does not know it.
$1 == ".section" { sub(/@llvm_linker_options$/, "@progbits") }

$1 == ".intel_syntax" { intel = 1 }

# A label starts a block, unless it is only there for the debugger.
/^[^ \t#].*:/ && $1 !~ /^\.L(VL|BB|BE|BI|EHB|EHE|tmp)[0-9]+:$/ { end_block() }
$1 ~ /^\.(section|text|data|bss|previous|popsection|pushsection|cfi_endproc)$/ { end_block() }

{ held[++lines] = $0 }

# The linker rewrites the call for a thread-local variable as a whole, so nothing may go inside it.
/@(tlsgd|tlsld|TLSGD|TLSLD)/ { glued_until_call = 1 }

/^[ \t]+[a-z]/ && $1 != "endbr64" {
  if (!first) first = lines
  name = $1 == "notrack" ? $2 : $1
  is_prefix = NF == 1 && name ~ /^(lock|rep[a-z]*|rex64|data16);?$/
  if (!is_prefix) instructions++
  if (!flags_dead && !after_prefix && !glued_until_call &&
      name ~ /^((add|sub|cmp|test|and|or|xor|neg|call|ret)[bwlq]?|v?u?comis[sd])$/) flags_dead = lines
  if ($0 ~ /^[ \t]+rep[ \t;]+(movs|stos)/) repeats[lines] = 1
  after_prefix = is_prefix
  if (name ~ /^call/) glued_until_call = 0
  if (name ~ /^(j|call|ret|ud2)/) end_block()
}

END {
  end_block()
  print "\t.hidden cubesim_instructions"
  print "\t.ident \"cubesim counts this code\""
}
