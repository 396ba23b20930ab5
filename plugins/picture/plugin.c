/* Pictures of a model. */
#include "dot.h"
#include "editor/editor.h"
#include "page/page.h"
#include "svg.h"

RC_PLUGIN("picture", &svg_exporter, &dot_exporter, &page_exporter, &editor_exporter);
