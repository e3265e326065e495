// What the kernel and the user's entry point hand each other.

struct ShaderInput {
#for member in shaderInputs
  ${member.name}: ${member.type},
#endfor
}

struct ShaderOutput {
#for member in shaderOutputs
  ${member.name}: ${member.type},
#endfor
}
