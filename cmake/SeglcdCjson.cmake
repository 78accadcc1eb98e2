# Defines seglcd::cjson where cJSON is installed. It is all that seglcd::emulator needs.
find_path(SEGLCD_CJSON_INCLUDE cJSON.h PATH_SUFFIXES cjson)
find_library(SEGLCD_CJSON_LIBRARY cjson)
mark_as_advanced(SEGLCD_CJSON_INCLUDE SEGLCD_CJSON_LIBRARY)

if(SEGLCD_CJSON_INCLUDE AND SEGLCD_CJSON_LIBRARY AND NOT TARGET seglcd::cjson)
    add_library(seglcd::cjson UNKNOWN IMPORTED GLOBAL)
    set_target_properties(seglcd::cjson PROPERTIES
        IMPORTED_LOCATION ${SEGLCD_CJSON_LIBRARY}
        INTERFACE_INCLUDE_DIRECTORIES ${SEGLCD_CJSON_INCLUDE})
endif()
