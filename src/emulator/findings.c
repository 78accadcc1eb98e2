/* The list of findings, and when each is reported. */
#include "emulator/private.h"

#define REPORT_AFTER_NS 1000000000

seglcd_finding_t seglcd_finding_of(seglcd_code_t code)
{
    static const struct {
        const char *name;
        bool warning;
    } kinds[SEGLCD_CODES] = {
        [SEGLCD_SHIFTED_ADDRESS] = {"shifted-address", true},
        [SEGLCD_OTHER_ADDRESS] = {"other-address", false},
        [SEGLCD_READ_ATTEMPT] = {"read-attempt", false},
        [SEGLCD_UNKNOWN_OPCODE] = {"unknown-command", true},
        [SEGLCD_POINTER_RANGE] = {"pointer-range", true},
        [SEGLCD_RAM_OVERFLOW] = {"ram-overflow", true},
        [SEGLCD_NO_SUBADDRESS] = {"no-subaddress", true},
        [SEGLCD_TOO_EARLY] = {"too-early", true},
        [SEGLCD_DATA_BEFORE_MODE] = {"data-before-mode", false},
        [SEGLCD_OPEN_TRANSFER] = {"open-transfer", false},
        [SEGLCD_MODE_MISMATCH] = {"mode-mismatch", true},
        [SEGLCD_DISPLAY_OFF] = {"display-off", true},
        [SEGLCD_RAM_NOT_WRITTEN] = {"ram-not-written", true},
        [SEGLCD_NOT_INITIALISED] = {"not-initialised", true},
        [SEGLCD_HIDDEN_BANK] = {"hidden-bank", false},
        [SEGLCD_UNWIRED_BITS] = {"unwired-bits", false},
        [SEGLCD_LOW_CONTRAST] = {"low-contrast", true},
        [SEGLCD_GHOSTING] = {"ghosting", true},
        [SEGLCD_OUT_OF_RANGE] = {"out-of-range", true},
        [SEGLCD_DC_ON_GLASS] = {"dc-on-glass", true},
    };

    return (seglcd_finding_t){
        .code = code, .name = kinds[code].name, .warning = kinds[code].warning, .count = 1};
}

bool seglcd_finding_get(const seglcd_emulator_t *emulator, seglcd_code_t code,
                        seglcd_finding_t *finding)
{
    if (code >= SEGLCD_FIRST_CONDITION) {
        return seglcd_condition_holds(emulator, code, finding);
    }
    *finding = emulator->events[code];
    return finding->count > 0;
}

void seglcd_emulator_findings(seglcd_emulator_t *emulator, seglcd_findings_t *findings)
{
    findings->count = 0;
    for (int warnings = 1; warnings >= 0; warnings--) {
        findings->warnings = findings->count;
        for (seglcd_code_t code = 0; code < SEGLCD_CODES; code++) {
            if (seglcd_finding_of(code).warning == warnings &&
                seglcd_finding_get(emulator, code, &findings->items[findings->count])) {
                findings->count++;
            }
        }
    }
}

void seglcd_emulator_on_finding(seglcd_emulator_t *emulator, seglcd_report_t *report, void *context)
{
    emulator->report = report;
    emulator->report_context = context;
}

/* Conditions change only with the revision, so the time since then needs no looking at. */
static void judge(seglcd_emulator_t *emulator)
{
    if (emulator->judged_revision == emulator->revision || emulator->report == NULL) {
        return;
    }
    emulator->judged_revision = emulator->revision;
    for (seglcd_code_t code = SEGLCD_FIRST_CONDITION; code < SEGLCD_CODES; code++) {
        if (emulator->reported[code] || !seglcd_condition_holds(emulator, code, NULL)) {
            emulator->holds_since_ns[code] = SEGLCD_NEVER;
        } else if (emulator->holds_since_ns[code] == SEGLCD_NEVER) {
            emulator->holds_since_ns[code] = emulator->scene.now_ns;
        }
    }
}

int64_t seglcd_emulator_next_report_ns(seglcd_emulator_t *emulator)
{
    int64_t earliest = SEGLCD_NEVER;

    judge(emulator);
    for (seglcd_code_t code = SEGLCD_FIRST_CONDITION; code < SEGLCD_CODES; code++) {
        if (emulator->holds_since_ns[code] < earliest) {
            earliest = emulator->holds_since_ns[code];
        }
    }
    return earliest == SEGLCD_NEVER ? earliest : earliest + REPORT_AFTER_NS;
}

void seglcd_findings_report_due(seglcd_emulator_t *emulator, int64_t until_ns)
{
    judge(emulator);
    for (seglcd_code_t code = SEGLCD_FIRST_CONDITION; code < SEGLCD_CODES; code++) {
        if (emulator->holds_since_ns[code] <= until_ns - REPORT_AFTER_NS) {
            seglcd_finding_t finding;
            seglcd_condition_holds(emulator, code, &finding);
            emulator->holds_since_ns[code] = SEGLCD_NEVER;
            emulator->reported[code] = true;
            emulator->report(emulator->report_context, &finding);
        }
    }
}

void seglcd_emulator_finish(seglcd_emulator_t *emulator)
{
    seglcd_findings_report_due(emulator, emulator->scene.now_ns + REPORT_AFTER_NS);
}
