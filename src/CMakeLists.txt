# One library a folder. Each uses only those above it.

file(GLOB assets CONFIGURE_DEPENDS
    ${PROJECT_SOURCE_DIR}/panels/*.json ${PROJECT_SOURCE_DIR}/panels/*.png
    ${PROJECT_SOURCE_DIR}/assets/*.json ${PROJECT_SOURCE_DIR}/assets/demos/*.i2c)
seglcd_embed(${CMAKE_CURRENT_BINARY_DIR}/assets.c seglcd_assets ${assets})

seglcd_layer(base USES m GENERATED ${CMAKE_CURRENT_BINARY_DIR}/assets.c)
seglcd_layer(chip USES seglcd_layer_base)
seglcd_layer(glass USES m)
seglcd_layer(panel USES seglcd_layer_chip seglcd_layer_glass seglcd::cjson)
seglcd_layer(emulator USES seglcd_layer_panel)
seglcd_layer(script USES seglcd_layer_emulator)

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

seglcd_layer(render USES seglcd_layer_emulator PkgConfig::CAIRO PkgConfig::FREETYPE Threads::Threads
             GENERATED ${CMAKE_CURRENT_BINARY_DIR}/fonts.c)
seglcd_layer(formats USES seglcd_layer_render seglcd_layer_script PkgConfig::EXPAT GIF::GIF)
seglcd_layer(server USES seglcd_layer_script PkgConfig::UV Threads::Threads)
seglcd_layer(ui USES seglcd_layer_server seglcd_layer_formats PkgConfig::SDL2 PkgConfig::SDL2_TTF)
seglcd_layer(cli USES seglcd_layer_ui)

add_executable(seglcd cli/main.c)
add_executable(seglcd::seglcd ALIAS seglcd)
seglcd_compile(seglcd)
target_compile_definitions(seglcd PRIVATE SEGLCD_VERSION="${PROJECT_VERSION}")
target_link_libraries(seglcd PRIVATE seglcd_layer_cli)
set_target_properties(seglcd PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
