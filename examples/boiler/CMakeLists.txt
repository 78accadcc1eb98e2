# Firmware whose screens are tested with no display. With seglcd installed, copy the folder, then:
#   cmake -S . -B build && cmake --build build && ctest --test-dir build
cmake_minimum_required(VERSION 3.16)
project(boiler C)
enable_testing()

if(NOT TARGET seglcd::client)
    find_package(seglcd REQUIRED)
endif()

add_executable(boiler_test_screens test_screens.c screens.c)
target_link_libraries(boiler_test_screens PRIVATE seglcd::client)

# Random RAM shows up anything that the firmware forgets to clear.
add_test(NAME boiler_screens
    COMMAND seglcd::seglcd run ${CMAKE_CURRENT_SOURCE_DIR}/panel.json --headless --time manual
            --strict --power-on random --png last-screen.png -- $<TARGET_FILE:boiler_test_screens>)
