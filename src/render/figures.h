/* The figures that outline.c works out from an element's measures. Each adds to `path`, in
 * millimetres on the glass, with its painting verbs. */
#ifndef SEGLCD_RENDER_FIGURES_H
#define SEGLCD_RENDER_FIGURES_H

#include "panel/panel.h"

void seglcd_character_add(const seglcd_element_t *row, const seglcd_segment_t *segment,
                          seglcd_path_t *path);

void seglcd_bar_add(const seglcd_element_t *bar, int position, seglcd_path_t *path);
void seglcd_matrix_add(const seglcd_element_t *matrix, int position, seglcd_path_t *path);

void seglcd_label_add(const seglcd_element_t *label, seglcd_path_t *path);

/* A button's text, centred on it and shrunk to fit. */
void seglcd_legend_add(const seglcd_element_t *button, seglcd_path_t *path);

#endif
