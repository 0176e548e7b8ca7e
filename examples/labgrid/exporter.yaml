## This file is a Jinja template, so comments take two hashes.
## USBDebugger matches an FT232H or an FT2232H, and sys_name is the port path in `epd adapters`.
epd-1:
  USBDebugger:
    match:
      sys_name: "1-2.3"
