/* Refuses a picture that would take too long or too much memory, before any of it is drawn. */
#ifndef SEGLCD_RENDER_BUDGET_H
#define SEGLCD_RENDER_BUDGET_H

#include "render/mask.h"

/* Puts a segment's figure in `figure`, in pixels, and returns the pixels that it touches. */
seglcd_rect_t seglcd_figure_place(const seglcd_panel_t *panel, const seglcd_segment_t *segment,
                                  const seglcd_view_t *view, seglcd_path_t *figure);

bool seglcd_budget_check(const seglcd_panel_t *panel, const seglcd_view_t *view,
                         seglcd_error_t *error);

#endif
