# What `cmake --install` and `cpack` deliver: the program, its manual, the examples, and the library.
include(CMakePackageConfigHelpers)

add_custom_command(OUTPUT symprove.1 symprove.bash DEPENDS symprove
  COMMAND symprove manual > symprove.1
  COMMAND symprove completion > symprove.bash)
add_custom_target(symprove_shell_support ALL DEPENDS symprove.1 symprove.bash)

install(TARGETS symprove)
install(FILES ${PROJECT_BINARY_DIR}/symprove.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/symprove.bash RENAME symprove
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/symprove)
install(DIRECTORY rules DESTINATION ${CMAKE_INSTALL_DATADIR}/symprove FILES_MATCHING PATTERN "*.rules")
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/symprove)
install(TARGETS symprove_library EXPORT symprove)
install(DIRECTORY frontend/library/symprove TYPE INCLUDE)
install(EXPORT symprove NAMESPACE symprove:: FILE symproveConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(symproveConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/symproveConfigVersion.cmake DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The symprove maintainers")
set(CPACK_PACKAGE_DESCRIPTION
  "symprove decides claims about a coloured Petri net for all class sizes at once,\nfinds flows and lemmas itself, and shows a failing run when a claim is false.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS graphviz)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cvc5, 4ti2")
include(CPack)
