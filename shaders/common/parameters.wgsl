// The parameters of a kernel that holds user code.
#include common/scratch

#if bindsParameters
@group(0) @binding(0) var<uniform> parameters: ${parameters.type};

fn load_parameters() {}
#else
// The user's shader takes every uniform buffer, so a copy before the dispatch puts them in the scratch.
var<private> parameters: ${parameters.type};

fn load_parameters() {
  parameters = load_${parameters.function}(PARAMETERS_ADDRESS);
}
#endif
