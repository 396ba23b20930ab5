/* What states, operations and movements must obey to be described at all. */
#include "model/rules.h"

#include <railconv/history.h>

static void check_own_states(const subject *about, rc_id unit, const rc_id *states, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const rc_state *state = rc_model_at(about->model, RC_STATE, states[i]);
        if (state && state->unit != unit) {
            refuse(about, "names state '%s', which belongs to unit '%s'", state->name,
                   rc_model_name_of(about->model, RC_UNIT, state->unit));
        }
    }
}

static void check_changes(const subject *about, rc_id unit, bool limited, const rc_ids *changes)
{
    check_own_states(about, unit, changes->at, changes->count);
    if (changes->count % 2 != 0) {
        refuse(about, "needs its 'changes' in pairs of states");
    } else if (changes->count > 0 && !limited) {
        refuse(about, "lists 'changes', so it needs 'limits_changes: true'");
    }
}

static void check_operation(const subject *about, const rc_operation *operation)
{
    check_own_states(about, operation->unit, (rc_id[]){operation->from, operation->to}, 2);
    check_own_states(about, operation->unit, operation->states.at, operation->states.count);
    check_changes(about, operation->unit, operation->limits_changes, &operation->changes);
    if (operation->states.count == 0 && operation->limits_changes) {
        refuse(about, "has 'changes', so it is a reconfiguration; list its 'states' too");
    } else if (operation->states.count == 0 && operation->to == RC_NONE) {
        refuse(about, "does nothing; give it a state to go 'to', or new 'states'");
    }
}

void check_history(const subject *about)
{
    const void *element = about->element;
    if (about->kind == RC_UNIT) {
        const rc_unit *unit = element;
        check_own_states(about, unit->is.id, &unit->state, 1);
        check_changes(about, unit->is.id, unit->limits_changes, &unit->changes);
    } else if (about->kind == RC_STATE && ((const rc_state *)element)->paths.count % 2 != 0) {
        refuse(about, "needs its 'paths' in pairs of connectors");
    } else if (about->kind == RC_OPERATION) {
        check_operation(about, element);
    }
}
