/* One module: opening it, and checking what it says of itself. */
#ifndef RAILCONV_CORE_MODULE_H
#define RAILCONV_CORE_MODULE_H

#include <railconv/plugin.h>

#include <ltdl.h>

typedef struct plugin_module {
    const char *path; /* holds a slash, so that no search path applies */
    bool tried;
    lt_dlhandle handle;
    RC_LIST(const rc_part *) parts; /* copies, of this release's size */
} plugin_module;

/* Opens a module and fills in its parts. Returns NULL, or else the reason why it cannot be used. */
const char *module_open(rc_arena *arena, plugin_module *module);

void module_close(plugin_module *module);

#endif
