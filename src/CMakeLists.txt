# One library a folder. Each uses only those above it.

file(GLOB assets CONFIGURE_DEPENDS
    ${PROJECT_SOURCE_DIR}/panels/*.json ${PROJECT_SOURCE_DIR}/panels/*.png
    ${PROJECT_SOURCE_DIR}/assets/*.json ${PROJECT_SOURCE_DIR}/assets/demos/*.i2c)
seglcd_embed(${CMAKE_CURRENT_BINARY_DIR}/assets.c seglcd_assets ${assets})

seglcd_layer(base USES m GENERATED ${CMAKE_CURRENT_BINARY_DIR}/assets.c)
seglcd_layer(chip USES seglcd_layer_base)
seglcd_layer(glass USES m)
seglcd_layer(panel USES seglcd_layer_chip seglcd_layer_glass PkgConfig::CJSON)
seglcd_layer(emulator USES seglcd_layer_panel)
seglcd_layer(script USES seglcd_layer_emulator)

if(NOT SEGLCD_PROGRAMS)
    return()
endif()

seglcd_embed(${CMAKE_CURRENT_BINARY_DIR}/fonts.c seglcd_fonts ${seglcd_font_files})

seglcd_layer(render USES seglcd_layer_emulator PkgConfig::CAIRO PkgConfig::FREETYPE Threads::Threads
             GENERATED ${CMAKE_CURRENT_BINARY_DIR}/fonts.c)
seglcd_layer(formats USES seglcd_layer_render seglcd_layer_script PkgConfig::EXPAT GIF::GIF)
seglcd_layer(server USES seglcd_layer_script PkgConfig::UV Threads::Threads)
seglcd_layer(ui USES seglcd_layer_server seglcd_layer_formats PkgConfig::SDL2 PkgConfig::SDL2_TTF)
seglcd_layer(cli USES seglcd_layer_ui)

if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/cli/main.c)
    add_executable(seglcd cli/main.c)
    add_executable(seglcd::seglcd ALIAS seglcd)
    seglcd_compile(seglcd)
    target_compile_definitions(seglcd PRIVATE SEGLCD_VERSION="${PROJECT_VERSION}")
    add_library(seglcd_pending STATIC cli/pending.c)
    target_include_directories(seglcd_pending PRIVATE $<TARGET_PROPERTY:seglcd_layer_cli,INCLUDE_DIRECTORIES>)
    target_link_libraries(seglcd PRIVATE seglcd_layer_cli seglcd_pending seglcd_layer_base)
    set_target_properties(seglcd PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()
