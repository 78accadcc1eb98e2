# One library a folder. Each uses only those above it.

file(GLOB assets CONFIGURE_DEPENDS
    ${PROJECT_SOURCE_DIR}/panels/*.json ${PROJECT_SOURCE_DIR}/panels/*.png
    ${PROJECT_SOURCE_DIR}/assets/*.json ${PROJECT_SOURCE_DIR}/assets/demos/*.i2c)
seglcd_embed(${CMAKE_CURRENT_BINARY_DIR}/assets.c seglcd_assets ${assets})

seglcd_layer(base
    USES m
    GENERATED ${CMAKE_CURRENT_BINARY_DIR}/assets.c
    SOURCES assets.c buffer.c encoding.c error.c file.c lines.c memory.c png.c text.c)

seglcd_layer(chip
    USES seglcd_layer_base
    SOURCES cascade.c variant.c waveform.c)

seglcd_layer(glass
    USES m
    SOURCES glass.c)

seglcd_layer(panel
    USES seglcd_layer_chip seglcd_layer_glass seglcd::cjson
    SOURCES driver.c element.c glyph.c icons.c json.c keys.c load.c names.c panel.c path.c
            path_data.c values.c wiring.c)

seglcd_layer(emulator
    USES seglcd_layer_panel
    SOURCES blank.c conditions.c decode.c emulator.c events.c findings.c log.c overrides.c plan.c
            readout.c scene.c state.c)

seglcd_layer(script
    USES seglcd_layer_emulator
    SOURCES bus.c glass_verbs.c library.c loops.c session.c verbs.c words.c)

# Those six as one library, for users.
add_library(seglcd_emulator STATIC)
add_library(seglcd::emulator ALIAS seglcd_emulator)
foreach(layer IN ITEMS base chip glass panel emulator script)
    target_sources(seglcd_emulator PRIVATE $<TARGET_OBJECTS:seglcd_layer_${layer}>)
endforeach()
seglcd_compile(seglcd_emulator)
set_target_properties(seglcd_emulator PROPERTIES
    OUTPUT_NAME seglcd EXPORT_NAME emulator LINKER_LANGUAGE C)
target_link_libraries(seglcd_emulator PUBLIC seglcd_client PRIVATE seglcd::cjson m)

if(NOT SEGLCD_PROGRAMS)
    return()
endif()

seglcd_embed(${CMAKE_CURRENT_BINARY_DIR}/fonts.c seglcd_fonts ${seglcd_font_files})

seglcd_layer(render
    USES seglcd_layer_emulator PkgConfig::CAIRO PkgConfig::FREETYPE Threads::Threads
    GENERATED ${CMAKE_CURRENT_BINARY_DIR}/fonts.c
    SOURCES bar.c box.c brush.c budget.c button.c character.c face.c label.c lettering.c look.c
            mask.c module.c outline.c polygon.c renderer.c still.c tiles.c view.c)

seglcd_layer(formats
    USES seglcd_layer_render seglcd_layer_script PkgConfig::EXPAT GIF::GIF
    SOURCES demo_script.c figure.c name_map.c spool.c starter.c tidy_json.c
            capture/answers.c capture/raw_csv.c capture/raw_vcd.c capture/rows.c capture/saleae.c
            capture/sigrok.c capture/source.c capture/total_phase.c capture/traffic.c
            capture/wires.c
            export/csv.c export/drawing.c export/header.c export/header_text.c export/picture.c
            export/ruled.c export/sheet.c export/views.c
            import/arrange.c import/digits.c import/document.c import/draft.c import/grid.c
            import/import.c import/names.c import/notes.c import/pin_table.c import/rows.c
            import/scheme.c import/table_shape.c
            import/svg/artwork.c import/svg/assemble.c import/svg/clip.c import/svg/color.c
            import/svg/contour.c import/svg/geometry.c import/svg/knockout.c import/svg/naming.c
            import/svg/paint.c import/svg/style.c import/svg/viewport.c import/svg/xml.c
            record/film.c record/gif.c record/palette.c record/restore.c record/script.c
            record/vcd.c)

seglcd_layer(server
    USES seglcd_layer_script PkgConfig::UV Threads::Threads
    SOURCES address.c hub.c line_port.c link.c listener.c pigpio.c pigpio_request.c)

seglcd_layer(ui
    USES seglcd_layer_server seglcd_layer_formats PkgConfig::SDL2 PkgConfig::SDL2_TTF
    SOURCES help.c notices.c outlet.c parts.c picker.c product.c screen.c session.c stage.c status.c
            transport.c window.c
            editor/board.c editor/camera.c editor/commands.c editor/controls.c editor/design_tool.c
            editor/drag.c editor/editor.c editor/element_list.c editor/figures.c editor/icon_shelf.c
            editor/identify_tool.c editor/name_tool.c editor/palette.c editor/preview.c
            editor/ram_grid.c editor/row_sheet.c editor/rows.c editor/saving.c editor/sheet.c
            editor/sync.c editor/toolbar.c editor/wire_tool.c
            editor/model/devices.c editor/model/document.c editor/model/draft.c
            editor/model/elements.c editor/model/geometry.c editor/model/grouping.c
            editor/model/pin_table.c editor/model/properties.c editor/model/row_wire.c
            editor/model/storage.c editor/model/tree.c editor/model/undo.c editor/model/wires.c
            editor/model/wiring.c
            inspector/bus_tab.c inspector/console.c inspector/findings_tab.c inspector/glass_tab.c
            inspector/grid.c inspector/history.c inspector/inspector.c inspector/probe.c
            inspector/probe_tab.c inspector/ram_tab.c inspector/scope_tab.c
            kit/box.c kit/canvas.c kit/damage.c kit/field.c kit/frame.c kit/glyphs.c kit/icons.c
            kit/input.c kit/map.c kit/overlays.c kit/scroll.c kit/text.c kit/theme.c kit/widgets.c)

seglcd_layer(cli
    USES seglcd_layer_ui
    SOURCES check.c command.c demo_player.c edit.c export.c fresh.c host.c host_panel.c import.c
            list.c monitor.c new.c play.c playback.c recorders.c rig.c run.c run_environment.c
            send.c serve.c tape.c trace.c watch.c)

add_executable(seglcd cli/main.c)
add_executable(seglcd::seglcd ALIAS seglcd)
seglcd_compile(seglcd)
target_compile_definitions(seglcd PRIVATE SEGLCD_VERSION="${PROJECT_VERSION}")
target_link_libraries(seglcd PRIVATE seglcd_layer_cli)
set_target_properties(seglcd PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
