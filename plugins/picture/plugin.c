/* Pictures of a model. */
#include "dot.h"
#include "svg.h"

RC_PLUGIN("picture", &svg_exporter, &dot_exporter);
