/* Pictures of a model. */
#include "dot.h"
<<<<<<< HEAD
#include "page/page.h"
#include "svg.h"

RC_PLUGIN("picture", &svg_exporter, &dot_exporter, &page_exporter);
=======
#include "editor/editor.h"
#include "svg.h"

RC_PLUGIN("picture", &svg_exporter, &dot_exporter, &editor_exporter);
>>>>>>> 27b26b9 (Add an editor for drawing a station)
