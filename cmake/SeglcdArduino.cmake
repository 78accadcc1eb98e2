# seglcd_add_sketch(NAME SKETCH [LIBRARIES FOLDER...] [WIRE_BUFFER BYTES])
#
# Builds an Arduino sketch into the host program NAME, an ordinary executable target. SKETCH is its
# folder, or one .ino or .cpp file. Each FOLDER is a library as the Arduino IDE keeps it.

if(EXISTS "${CMAKE_CURRENT_LIST_DIR}/SeglcdArduinoFolder.cmake")
    include("${CMAKE_CURRENT_LIST_DIR}/SeglcdArduinoFolder.cmake")
else()
    set_property(GLOBAL PROPERTY SEGLCD_ARDUINO_FOLDER
                 "${CMAKE_CURRENT_LIST_DIR}/../src/adapters/arduino")
endif()

# A macro, because a function cannot enable a language.
macro(seglcd_add_sketch)
    enable_language(C CXX)
    _seglcd_add_sketch(${ARGV})
endmacro()

# The core, and the program that adds prototypes, once for all sketches.
function(_seglcd_add_arduino_core core)
    add_library(seglcd_arduino STATIC EXCLUDE_FROM_ALL
        "${core}/HardwareSerial.cpp" "${core}/Print.cpp" "${core}/Stream.cpp" "${core}/WString.cpp"
        "${core}/numbers.cpp" "${core}/wiring.cpp" "${core}/host.c" "${core}/main.c"
        "${core}/../board/board.c")
    target_include_directories(seglcd_arduino PUBLIC "${core}/include")
    target_compile_definitions(seglcd_arduino PUBLIC ARDUINO=10819 ARDUINO_ARCH_SEGLCD)
    target_compile_features(seglcd_arduino PUBLIC cxx_std_11)
    target_link_libraries(seglcd_arduino PRIVATE seglcd::client)

    add_executable(seglcd_ino EXCLUDE_FROM_ALL
        "${core}/ino/main.c" "${core}/ino/prototypes.c" "${core}/ino/scan.c")
    set_target_properties(seglcd_arduino seglcd_ino PROPERTIES C_STANDARD 11 C_EXTENSIONS ON)
    if(CMAKE_PROJECT_NAME STREQUAL "seglcd")
        seglcd_compile(seglcd_arduino)
        seglcd_compile(seglcd_ino)
    endif()
endfunction()

# Appends to the list `out` the files in `folder` that end in one of the extensions after it.
function(_seglcd_find_sources out how folder)
    string(REGEX REPLACE "([][*?])" "[\\1]" folder "${folder}")
    set(patterns ${ARGN})
    list(TRANSFORM patterns PREPEND "${folder}/*.")
    file(${how} found CONFIGURE_DEPENDS ${patterns})
    list(FILTER found EXCLUDE REGEX "/\\.[^/]*$")
    set(${out} ${${out}} ${found} PARENT_SCOPE)
endfunction()

function(_seglcd_add_library name library)
    get_filename_component(library "${library}" ABSOLUTE)
    set(sources)
    if(NOT IS_DIRECTORY "${library}")
        message(FATAL_ERROR "seglcd_add_sketch(${name}): the library ${library} is not a folder.")
    elseif(IS_DIRECTORY "${library}/src")
        _seglcd_find_sources(sources GLOB_RECURSE "${library}/src" c cpp)
        target_include_directories(${name} PRIVATE "${library}/src")
    else()
        _seglcd_find_sources(sources GLOB "${library}" c cpp)
        _seglcd_find_sources(sources GLOB "${library}/utility" c cpp)
        target_include_directories(${name} PRIVATE "${library}" "${library}/utility")
    endif()
    target_sources(${name} PRIVATE ${sources})
endfunction()

function(_seglcd_add_sketch_files name sketch)
    get_filename_component(sketch "${sketch}" ABSOLUTE)
    if(NOT EXISTS "${sketch}")
        message(FATAL_ERROR "seglcd_add_sketch(${name}): there is no sketch at ${sketch}.")
    elseif(IS_DIRECTORY "${sketch}")
        set(folder "${sketch}")
    else()
        get_filename_component(folder "${sketch}" DIRECTORY)
    endif()
    get_filename_component(stem "${folder}" NAME)
    set(main "${folder}/${stem}.ino")

    set(tabs)
    set(sources)
    if(sketch STREQUAL folder OR sketch STREQUAL main)
        _seglcd_find_sources(tabs GLOB "${folder}" ino pde)
        _seglcd_find_sources(sources GLOB "${folder}" c cpp)
        _seglcd_find_sources(sources GLOB_RECURSE "${folder}/src" c cpp)
        if(EXISTS "${main}")
            list(REMOVE_ITEM tabs "${main}")
            list(PREPEND tabs "${main}")
        endif()
    elseif(sketch MATCHES "\\.(ino|pde)$")
        set(tabs "${sketch}")
    else()
        set(sources "${sketch}")
    endif()
    if(tabs)
        set(joined "${CMAKE_CURRENT_BINARY_DIR}/${name}.ino.cpp")
        add_custom_command(OUTPUT "${joined}" COMMAND seglcd_ino "${joined}" ${tabs}
                           DEPENDS seglcd_ino ${tabs} COMMENT "Preparing sketch ${name}" VERBATIM)
        list(APPEND sources "${joined}")
    elseif(NOT sources)
        message(FATAL_ERROR "seglcd_add_sketch(${name}): ${folder} has no .ino or .cpp file.")
    endif()
    target_sources(${name} PRIVATE ${sources})
    target_compile_options(${name} PRIVATE "-iquote${folder}")
endfunction()

# Sketches lean on what avr-gcc lets pass: narrowing, a missing `return`, a function that is
# declared, never defined and called only from unused code.
function(_seglcd_be_lenient name)
    set(options -Wno-narrowing)
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
        list(APPEND options -fpermissive -Wno-builtin-declaration-mismatch)
        if(CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
            list(APPEND options -fno-unreachable-traps)
        endif()
    else()
        list(APPEND options -fno-strict-return -Wno-register)
    endif()
    target_compile_options(${name} PRIVATE -O0 -fsigned-char -ffunction-sections -fdata-sections
                           "$<$<COMPILE_LANGUAGE:CXX>:${options}>")
    target_link_options(${name} PRIVATE "LINKER:$<IF:$<PLATFORM_ID:Darwin>,-dead_strip,--gc-sections>")
endfunction()

function(_seglcd_add_sketch name sketch)
    cmake_parse_arguments(arg "" "WIRE_BUFFER" "LIBRARIES" ${ARGN})
    if(arg_UNPARSED_ARGUMENTS OR (DEFINED arg_WIRE_BUFFER AND NOT arg_WIRE_BUFFER GREATER 0))
        message(FATAL_ERROR "Write seglcd_add_sketch(NAME SKETCH [LIBRARIES FOLDER...] "
                "[WIRE_BUFFER BYTES]), not seglcd_add_sketch(${ARGV}).")
    endif()
    get_property(core GLOBAL PROPERTY SEGLCD_ARDUINO_FOLDER)
    get_filename_component(core "${core}" ABSOLUTE)
    if(NOT TARGET seglcd_arduino)
        _seglcd_add_arduino_core("${core}")
    endif()

    # Wire is compiled for each sketch, with that sketch's size of buffer.
    add_executable(${name} "${core}/Wire.cpp")
    target_link_libraries(${name} PRIVATE seglcd_arduino)
    if(DEFINED arg_WIRE_BUFFER)
        target_compile_definitions(${name} PRIVATE BUFFER_LENGTH=${arg_WIRE_BUFFER})
    endif()
    _seglcd_be_lenient(${name})
    _seglcd_add_sketch_files(${name} "${sketch}")
    foreach(library IN LISTS arg_LIBRARIES)
        _seglcd_add_library(${name} "${library}")
    endforeach()
endfunction()
