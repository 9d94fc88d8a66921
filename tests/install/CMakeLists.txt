cmake_minimum_required(VERSION 3.16)
project(user C CXX)

find_package(congrua 0.1 REQUIRED)

add_executable(representation representation.cpp)
target_link_libraries(representation congrua::congrua)

add_executable(count count.c)
target_link_libraries(count congrua::static)
