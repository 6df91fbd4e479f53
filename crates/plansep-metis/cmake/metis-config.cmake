# Lets find_package(METIS) find plansep's C library. It is installed in PREFIX/lib/cmake/metis.
get_filename_component(_metis_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
set(METIS_INCLUDE_DIRS "${_metis_prefix}/include")
set(METIS_LIBRARIES METIS::METIS)

if(NOT TARGET METIS::METIS)
  add_library(METIS::METIS SHARED IMPORTED)
  set_target_properties(METIS::METIS PROPERTIES
    IMPORTED_LOCATION "${_metis_prefix}/lib/libplansep_metis.so"
    INTERFACE_INCLUDE_DIRECTORIES "${METIS_INCLUDE_DIRS}")
endif()
unset(_metis_prefix)
