# find_package(seglcd) gives:
#   seglcd::client    <seglcd/client.h>, which needs nothing
#   seglcd::emulator  <seglcd/emulator.h>, which needs cJSON's development files
#   seglcd::seglcd    the program, for add_test()
# and the function that builds an Arduino sketch.
include(${CMAKE_CURRENT_LIST_DIR}/SeglcdCjson.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/seglcdTargets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/SeglcdArduino.cmake)
