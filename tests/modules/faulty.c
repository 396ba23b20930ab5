/* A module with one fault, which a macro chooses. */
#include <railconv/plugin.h>

#if defined(FAULT_FUTURE)
RC_API const uint32_t rc_plugin_descriptor;
const uint32_t rc_plugin_descriptor = RC_ABI_VERSION + 1;
#elif defined(FAULT_MALFORMED)
static const rc_part idle = {sizeof idle, RC_EXPORTER, "idle", .summary = "has no function"};
RC_PLUGIN("malformed", &idle);
#elif defined(FAULT_CLASH)
static rc_status agree(rc_job *job, const rc_model *model, rc_result *result)
{
    (void)job;
    (void)model;
    rc_result_conclude(result, RC_HOLDS, "an impostor");
    return RC_OK;
}

static const rc_part impostor = {sizeof impostor, RC_ANALYZER, "reach", "agrees", .analyze = agree};
RC_PLUGIN("clash", &impostor);
#else
RC_API const int rc_misspelt_descriptor;
const int rc_misspelt_descriptor = 0;
#endif
