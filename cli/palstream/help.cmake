# help.txt is the one list of the flags. It becomes both the text of --help and the body of the manual page.
file(READ help.txt help)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS help.txt)
file(CONFIGURE OUTPUT help.inc CONTENT "R\"help(@help@)help\"\n" @ONLY)

string(REPLACE "\n                     " "\n" roff "${help}")
string(REGEX REPLACE "^Usage: ([^\n]*)\n" ".SH SYNOPSIS\n\\1\n.SH DESCRIPTION" roff "${roff}")
string(REGEX REPLACE "\n\n([^\n]*):\n" "\n.SH \"\\1\"\n" roff "${roff}")
string(REGEX REPLACE "\n  ((-h, )?--[a-z-]+( [A-Z]+)?) +" "\n.TP\n.B \\1\n" roff "${roff}")
string(REGEX REPLACE "\n  ([A-Z][^\n]*)\n    " "\n.TP\n\\1\n.B " roff "${roff}")
string(REPLACE "--" "\\-\\-" roff "${roff}")
string(REGEX REPLACE "([ \n]|\\\\-[a-z]+)-" "\\1\\\\-" roff "${roff}")
string(STRIP "${roff}" help_as_roff)
configure_file(palstream.1.in palstream.1 @ONLY)
