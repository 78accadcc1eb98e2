#include "ui/session.h"

#include <stdarg.h>
#include <stdio.h>

void ui_session_ask(ui_session_t *session, seglcd_ask_t ask, const char *text)
{
    seglcd_link_ask(session->link, &(seglcd_request_t){.ask = ask, .text = text});
}

void ui_session_tell(ui_session_t *session, bool is_error, const char *format, ...)
{
    char text[sizeof session->notice.text];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    seglcd_error_set(&session->notice, "%s", text);
    session->notice_is_error = is_error;
    session->notice_count++;
}

void ui_session_wake_for_blink(const ui_session_t *session, ui_t *ui)
{
    int64_t next_ns = seglcd_scene_next_blink_ns(&session->live);
    if (next_ns != SEGLCD_NEVER && session->snapshot.speed > 0) {
        ui_wake_in(ui, (double)(next_ns - session->live.now_ns) / 1e6 / session->snapshot.speed);
    }
}
