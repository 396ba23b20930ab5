/* Pictures of a model. */
#include "dot.h"

RC_PLUGIN("picture", &dot_exporter);
