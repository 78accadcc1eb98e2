cmake_minimum_required(VERSION 3.16)
project(example_linux C)

# It is the same program as on a Raspberry Pi, so it needs nothing of seglcd's.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    add_executable(example_linux show.c)
endif()
