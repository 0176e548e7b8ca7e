
using namespace System.Management.Automation
using namespace System.Management.Automation.Language

Register-ArgumentCompleter -Native -CommandName 'epd' -ScriptBlock {
    param($wordToComplete, $commandAst, $cursorPosition)

    $commandElements = $commandAst.CommandElements
    $command = @(
        'epd'
        for ($i = 1; $i -lt $commandElements.Count; $i++) {
            $element = $commandElements[$i]
            if ($element -isnot [StringConstantExpressionAst] -or
                $element.StringConstantType -ne [StringConstantType]::BareWord -or
                $element.Value.StartsWith('-') -or
                $element.Value -eq $wordToComplete) {
                break
        }
        $element.Value
    }) -join ';'

    $before = @($commandElements | Where-Object { $_.Extent.EndOffset -lt $cursorPosition })
    if ($before.Count -gt 0 -and $before[-1].Extent.Text -cin '-m', '--model') {
        return 'epd10in2g', 'epd10in85', 'epd10in85g', 'epd13in3b', 'epd13in3E', 'epd13in3k', 'epd1in02', 'gdew0102t4', 'epd1in54_V2', 'epd1in54b', 'gdew0154z04', 'epd1in54b_V2', 'epd1in54g', 'epd1in64g', 'epd2in13', 'gdeh0213b1', 'epd2in13_V2', 'gdeh0213b72', 'epd2in13_V3', 'epd2in13_V4', 'epd2in13b_V3', 'epd2in13b_V4', 'epd2in13bc', 'gdew0213z16', 'epd2in13d', 'epd2in13g', 'epd2in13g_V2', 'epd2in15g', 'epd2in36g', 'epd2in66', 'epd2in66b', 'epd2in66g', 'epd2in7', 'gdew027w3', 'epd2in7_V2', 'epd2in7b', 'gdew027c44', 'epd2in9', 'gdeh029a1', 'epd2in9_V2', 'gdem029t94', 'epd2in9b_V3', 'epd2in9b_V4', 'epd2in9bc', 'gdew029z10', 'epd2in9d', 'epd2in9g', 'epd3in52', 'epd3in5g', 'epd3in6e', 'epd3in7', 'ed037tc1', 'epd3in7g', 'epd3in97', 'epd4in01f', 'epd4in0e', 'epd4in2', 'gdew042t2', 'epd4in26', 'epd4in2_V2', 'epd4in2b_V2-ssd', 'epd4in2b_V2-uc', 'epd4in2b_V2_old-uc', 'epd4in2bc', 'gdew042z15', 'epd4in2g', 'epd5in0', 'epd5in65f', 'epd5in79', 'epd5in79b', 'epd5in79g', 'epd5in83', 'gdew0583t7', 'epd5in83_V2', 'epd5in83b_V2', 'epd5in83g', 'epd7in3e', 'epd7in3f', 'epd7in3g', 'epd7in5', 'gdew075t8', 'epd7in5_HD', 'epd7in5_V2', 'epd7in5_V2_old', 'epd7in5b_HD', 'epd7in5b_V2', 'epd7in5b_V2_old', 'epd7in5bc', 'gdew075z09', 'epd7in5h', 'gdeh0154d27', 'epd1in54', 'gdem1085t41', 'gdew0154c39', 'epd1in54c', 'gdew0583z21', 'epd5in83bc', 'mde0154a152152rbw' | Where-Object { $_ -like "$wordToComplete*" }
    }

    $completions = @(switch ($command) {
        'epd' {
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--bench', '--bench', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Use this file in place of the nearest epd.toml')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object as the result, on failure too')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('-v', '-v', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('--verbose', '--verbose', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('-V', '-V ', [CompletionResultType]::ParameterName, 'Print version')
            [CompletionResult]::new('--version', '--version', [CompletionResultType]::ParameterName, 'Print version')
            [CompletionResult]::new('push', 'push', [CompletionResultType]::ParameterValue, 'Convert a picture and show it on the panel')
            [CompletionResult]::new('convert', 'convert', [CompletionResultType]::ParameterValue, 'Convert a picture for a panel, with no hardware')
            [CompletionResult]::new('test-pattern', 'test-pattern', [CompletionResultType]::ParameterValue, 'Show a diagnostic pattern, and report each step that the panel confirmed')
            [CompletionResult]::new('clear', 'clear', [CompletionResultType]::ParameterValue, 'Turn the panel white, as its makers ask for storage')
            [CompletionResult]::new('read-otp', 'read-otp', [CompletionResultType]::ParameterValue, 'Dump and decode the panel''s OTP, or the flash that takes its place')
            [CompletionResult]::new('status', 'status', [CompletionResultType]::ParameterValue, 'Read the temperature, revision, supply and status flags')
            [CompletionResult]::new('probe', 'probe', [CompletionResultType]::ParameterValue, 'Check the wiring and name the controller, with no high voltage')
            [CompletionResult]::new('lut', 'lut', [CompletionResultType]::ParameterValue, 'Show, draw and extract waveforms')
            [CompletionResult]::new('models', 'models', [CompletionResultType]::ParameterValue, 'List the panels, or search them by name, size, inks and controller')
            [CompletionResult]::new('profile', 'profile', [CompletionResultType]::ParameterValue, 'Print or validate a panel''s profile')
            [CompletionResult]::new('adapters', 'adapters', [CompletionResultType]::ParameterValue, 'List the adapters, usable or not, and how to select each')
            [CompletionResult]::new('completions', 'completions', [CompletionResultType]::ParameterValue, 'Print a shell''s completion script')
            [CompletionResult]::new('man', 'man', [CompletionResultType]::ParameterValue, 'Print the man page')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'epd;push' {
            [CompletionResult]::new('--interval', '--interval', [CompletionResultType]::ParameterName, 'The least pause between pushes while watching [default: the panel''s minimum interval]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'ftdi, ftdi:SERIAL, ftdi@1-2.3, all, serial:PORT, spidev:DEVICE, or sim[:FAULT]')
            [CompletionResult]::new('--adapter', '--adapter', [CompletionResultType]::ParameterName, 'ftdi, ftdi:SERIAL, ftdi@1-2.3, all, serial:PORT, spidev:DEVICE, or sim[:FAULT]')
            [CompletionResult]::new('--bus', '--bus', [CompletionResultType]::ParameterName, '4-wire or 3-wire, as the driver board''s interface switch is set [default: the profile''s]')
            [CompletionResult]::new('--clock', '--clock', [CompletionResultType]::ParameterName, 'SPI clock, such as 2M or 500k; never above the profile''s limit [default: the profile''s]')
            [CompletionResult]::new('--pins', '--pins', [CompletionResultType]::ParameterName, 'Move cs, dc, busy, rst or cs1, or add pwr: rst=C1,pwr=C0 on an FT232H, numbers on other adapters')
            [CompletionResult]::new('--wait', '--wait', [CompletionResultType]::ParameterName, 'Queue this long for an adapter that another process holds')
            [CompletionResult]::new('--busy-timeout', '--busy-timeout', [CompletionResultType]::ParameterName, 'The limit for each wait on BUSY [default: the profile''s]')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'The limit for the whole run')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Write the wire traffic here, an event a line')
            [CompletionResult]::new('--junit', '--junit', [CompletionResultType]::ParameterName, 'Write a JUnit report here, on failure too')
            [CompletionResult]::new('--mode', '--mode', [CompletionResultType]::ParameterName, 'One of the profile''s refresh modes, such as full, fast, partial or gray4')
            [CompletionResult]::new('--lut', '--lut', [CompletionResultType]::ParameterName, 'Upload this waveform in place of the mode''s own')
            [CompletionResult]::new('--temperature', '--temperature', [CompletionResultType]::ParameterName, 'The panel''s temperature, in place of its own sensor''s')
            [CompletionResult]::new('--full-every', '--full-every', [CompletionResultType]::ParameterName, 'Refresh fully after this many partial refreshes [default: the profile''s]')
            [CompletionResult]::new('--expect-refresh', '--expect-refresh', [CompletionResultType]::ParameterName, 'Fail unless each refresh takes this long, in seconds: 20..30')
            [CompletionResult]::new('--preview', '--preview', [CompletionResultType]::ParameterName, 'Save what the panel is to show; on the simulator, what its glass shows')
            [CompletionResult]::new('--fit', '--fit', [CompletionResultType]::ParameterName, 'How to fit a picture of another size [default: contain]')
            [CompletionResult]::new('--rotate', '--rotate', [CompletionResultType]::ParameterName, 'Turn the picture clockwise [default: auto]')
            [CompletionResult]::new('--flip', '--flip', [CompletionResultType]::ParameterName, 'Mirror the picture after turning it; alone, left to right')
            [CompletionResult]::new('--dither', '--dither', [CompletionResultType]::ParameterName, 'How to mix inks into other colours [default: auto]')
            [CompletionResult]::new('--background', '--background', [CompletionResultType]::ParameterName, 'Colour of margins and transparent parts: RRGGBB or an ink''s name [default: white]')
            [CompletionResult]::new('--gamma', '--gamma', [CompletionResultType]::ParameterName, 'Mid-tones, 0.1 to 10: above 1 is lighter, below is darker [default: 1]')
            [CompletionResult]::new('--contrast', '--contrast', [CompletionResultType]::ParameterName, 'Contrast about mid-grey, 0 to 10 [default: 1]')
            [CompletionResult]::new('--saturation', '--saturation', [CompletionResultType]::ParameterName, 'Strength of colours, 0 (grey) to 10 [default: 1]')
            [CompletionResult]::new('--accent', '--accent', [CompletionResultType]::ParameterName, 'How to use the coloured inks [default: natural]')
            [CompletionResult]::new('--edges', '--edges', [CompletionResultType]::ParameterName, 'Edges of text and lines [default: crisp with the auto dither, else soft]')
            [CompletionResult]::new('--ink', '--ink', [CompletionResultType]::ParameterName, 'How an ink looks on your panel, as in red=a01818; may be repeated')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--bench', '--bench', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Use this file in place of the nearest epd.toml')
            [CompletionResult]::new('--watch', '--watch', [CompletionResultType]::ParameterName, 'Keep running, and push again whenever the file''s picture changes')
            [CompletionResult]::new('--skip-unchanged', '--skip-unchanged', [CompletionResultType]::ParameterName, 'Do not refresh if the glass is known to show this picture already')
            [CompletionResult]::new('--skip-family-check', '--skip-family-check', [CompletionResultType]::ParameterName, 'Go on although BUSY idles as the other family''s does. It must still answer a command')
            [CompletionResult]::new('--verify', '--verify', [CompletionResultType]::ParameterName, 'Read back what the controller allows, and fail without refreshing if it is wrong')
            [CompletionResult]::new('--invert', '--invert', [CompletionResultType]::ParameterName, 'Swap light and dark; colours keep their hue')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object as the result, on failure too')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('-v', '-v', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('--verbose', '--verbose', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'epd;convert' {
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'A .png, .bin, .h or .rs file, or - for standard output [default: draw in the terminal]')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'A .png, .bin, .h or .rs file, or - for standard output [default: draw in the terminal]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'What to write, whatever the extension')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('--mode', '--mode', [CompletionResultType]::ParameterName, 'One of the profile''s refresh modes, such as full, fast, partial or gray4')
            [CompletionResult]::new('--size', '--size', [CompletionResultType]::ParameterName, 'The size to convert to, in place of a model''s')
            [CompletionResult]::new('--inks', '--inks', [CompletionResultType]::ParameterName, 'bw, bwr, bwy, bwry, bwrygb, bwrygbo, gray4, or a list of names [default with --size: bw]')
            [CompletionResult]::new('--name', '--name', [CompletionResultType]::ParameterName, 'What to call the arrays in C and Rust [default: after the output file]')
            [CompletionResult]::new('--fit', '--fit', [CompletionResultType]::ParameterName, 'How to fit a picture of another size [default: contain]')
            [CompletionResult]::new('--rotate', '--rotate', [CompletionResultType]::ParameterName, 'Turn the picture clockwise [default: auto]')
            [CompletionResult]::new('--flip', '--flip', [CompletionResultType]::ParameterName, 'Mirror the picture after turning it; alone, left to right')
            [CompletionResult]::new('--dither', '--dither', [CompletionResultType]::ParameterName, 'How to mix inks into other colours [default: auto]')
            [CompletionResult]::new('--background', '--background', [CompletionResultType]::ParameterName, 'Colour of margins and transparent parts: RRGGBB or an ink''s name [default: white]')
            [CompletionResult]::new('--gamma', '--gamma', [CompletionResultType]::ParameterName, 'Mid-tones, 0.1 to 10: above 1 is lighter, below is darker [default: 1]')
            [CompletionResult]::new('--contrast', '--contrast', [CompletionResultType]::ParameterName, 'Contrast about mid-grey, 0 to 10 [default: 1]')
            [CompletionResult]::new('--saturation', '--saturation', [CompletionResultType]::ParameterName, 'Strength of colours, 0 (grey) to 10 [default: 1]')
            [CompletionResult]::new('--accent', '--accent', [CompletionResultType]::ParameterName, 'How to use the coloured inks [default: natural]')
            [CompletionResult]::new('--edges', '--edges', [CompletionResultType]::ParameterName, 'Edges of text and lines [default: crisp with the auto dither, else soft]')
            [CompletionResult]::new('--ink', '--ink', [CompletionResultType]::ParameterName, 'How an ink looks on your panel, as in red=a01818; may be repeated')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--bench', '--bench', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Use this file in place of the nearest epd.toml')
            [CompletionResult]::new('--real-inks', '--real-inks', [CompletionResultType]::ParameterName, 'Draw a PNG''s inks as they look on glass, not as their nominal colours')
            [CompletionResult]::new('--invert', '--invert', [CompletionResultType]::ParameterName, 'Swap light and dark; colours keep their hue')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object as the result, on failure too')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('-v', '-v', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('--verbose', '--verbose', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'epd;test-pattern' {
            [CompletionResult]::new('--label', '--label', [CompletionResultType]::ParameterName, 'A line for the card and the reports, such as a build number')
            [CompletionResult]::new('--pitch', '--pitch', [CompletionResultType]::ParameterName, 'The width of a square or a stripe [default: 8]')
            [CompletionResult]::new('--repeat', '--repeat', [CompletionResultType]::ParameterName, 'Show it this many times, as a soak test')
            [CompletionResult]::new('--interval', '--interval', [CompletionResultType]::ParameterName, 'The pause between refreshes [default: the panel''s minimum interval]')
            [CompletionResult]::new('--rotate', '--rotate', [CompletionResultType]::ParameterName, 'Turn the pattern clockwise, for a panel that is mounted so')
            [CompletionResult]::new('--flip', '--flip', [CompletionResultType]::ParameterName, 'Mirror the pattern after turning it; alone, left to right')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'ftdi, ftdi:SERIAL, ftdi@1-2.3, all, serial:PORT, spidev:DEVICE, or sim[:FAULT]')
            [CompletionResult]::new('--adapter', '--adapter', [CompletionResultType]::ParameterName, 'ftdi, ftdi:SERIAL, ftdi@1-2.3, all, serial:PORT, spidev:DEVICE, or sim[:FAULT]')
            [CompletionResult]::new('--bus', '--bus', [CompletionResultType]::ParameterName, '4-wire or 3-wire, as the driver board''s interface switch is set [default: the profile''s]')
            [CompletionResult]::new('--clock', '--clock', [CompletionResultType]::ParameterName, 'SPI clock, such as 2M or 500k; never above the profile''s limit [default: the profile''s]')
            [CompletionResult]::new('--pins', '--pins', [CompletionResultType]::ParameterName, 'Move cs, dc, busy, rst or cs1, or add pwr: rst=C1,pwr=C0 on an FT232H, numbers on other adapters')
            [CompletionResult]::new('--wait', '--wait', [CompletionResultType]::ParameterName, 'Queue this long for an adapter that another process holds')
            [CompletionResult]::new('--busy-timeout', '--busy-timeout', [CompletionResultType]::ParameterName, 'The limit for each wait on BUSY [default: the profile''s]')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'The limit for the whole run')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Write the wire traffic here, an event a line')
            [CompletionResult]::new('--junit', '--junit', [CompletionResultType]::ParameterName, 'Write a JUnit report here, on failure too')
            [CompletionResult]::new('--mode', '--mode', [CompletionResultType]::ParameterName, 'One of the profile''s refresh modes, such as full, fast, partial or gray4')
            [CompletionResult]::new('--lut', '--lut', [CompletionResultType]::ParameterName, 'Upload this waveform in place of the mode''s own')
            [CompletionResult]::new('--temperature', '--temperature', [CompletionResultType]::ParameterName, 'The panel''s temperature, in place of its own sensor''s')
            [CompletionResult]::new('--full-every', '--full-every', [CompletionResultType]::ParameterName, 'Refresh fully after this many partial refreshes [default: the profile''s]')
            [CompletionResult]::new('--expect-refresh', '--expect-refresh', [CompletionResultType]::ParameterName, 'Fail unless each refresh takes this long, in seconds: 20..30')
            [CompletionResult]::new('--preview', '--preview', [CompletionResultType]::ParameterName, 'Save what the panel is to show; on the simulator, what its glass shows')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--bench', '--bench', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Use this file in place of the nearest epd.toml')
            [CompletionResult]::new('--list', '--list', [CompletionResultType]::ParameterName, 'List the patterns')
            [CompletionResult]::new('--skip-family-check', '--skip-family-check', [CompletionResultType]::ParameterName, 'Go on although BUSY idles as the other family''s does. It must still answer a command')
            [CompletionResult]::new('--verify', '--verify', [CompletionResultType]::ParameterName, 'Read back what the controller allows, and fail without refreshing if it is wrong')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object as the result, on failure too')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('-v', '-v', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('--verbose', '--verbose', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'epd;clear' {
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'ftdi, ftdi:SERIAL, ftdi@1-2.3, all, serial:PORT, spidev:DEVICE, or sim[:FAULT]')
            [CompletionResult]::new('--adapter', '--adapter', [CompletionResultType]::ParameterName, 'ftdi, ftdi:SERIAL, ftdi@1-2.3, all, serial:PORT, spidev:DEVICE, or sim[:FAULT]')
            [CompletionResult]::new('--bus', '--bus', [CompletionResultType]::ParameterName, '4-wire or 3-wire, as the driver board''s interface switch is set [default: the profile''s]')
            [CompletionResult]::new('--clock', '--clock', [CompletionResultType]::ParameterName, 'SPI clock, such as 2M or 500k; never above the profile''s limit [default: the profile''s]')
            [CompletionResult]::new('--pins', '--pins', [CompletionResultType]::ParameterName, 'Move cs, dc, busy, rst or cs1, or add pwr: rst=C1,pwr=C0 on an FT232H, numbers on other adapters')
            [CompletionResult]::new('--wait', '--wait', [CompletionResultType]::ParameterName, 'Queue this long for an adapter that another process holds')
            [CompletionResult]::new('--busy-timeout', '--busy-timeout', [CompletionResultType]::ParameterName, 'The limit for each wait on BUSY [default: the profile''s]')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'The limit for the whole run')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Write the wire traffic here, an event a line')
            [CompletionResult]::new('--junit', '--junit', [CompletionResultType]::ParameterName, 'Write a JUnit report here, on failure too')
            [CompletionResult]::new('--mode', '--mode', [CompletionResultType]::ParameterName, 'One of the profile''s refresh modes, such as full, fast, partial or gray4')
            [CompletionResult]::new('--lut', '--lut', [CompletionResultType]::ParameterName, 'Upload this waveform in place of the mode''s own')
            [CompletionResult]::new('--temperature', '--temperature', [CompletionResultType]::ParameterName, 'The panel''s temperature, in place of its own sensor''s')
            [CompletionResult]::new('--full-every', '--full-every', [CompletionResultType]::ParameterName, 'Refresh fully after this many partial refreshes [default: the profile''s]')
            [CompletionResult]::new('--expect-refresh', '--expect-refresh', [CompletionResultType]::ParameterName, 'Fail unless each refresh takes this long, in seconds: 20..30')
            [CompletionResult]::new('--preview', '--preview', [CompletionResultType]::ParameterName, 'Save what the panel is to show; on the simulator, what its glass shows')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--bench', '--bench', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Use this file in place of the nearest epd.toml')
            [CompletionResult]::new('--skip-family-check', '--skip-family-check', [CompletionResultType]::ParameterName, 'Go on although BUSY idles as the other family''s does. It must still answer a command')
            [CompletionResult]::new('--verify', '--verify', [CompletionResultType]::ParameterName, 'Read back what the controller allows, and fail without refreshing if it is wrong')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object as the result, on failure too')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('-v', '-v', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('--verbose', '--verbose', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'epd;read-otp' {
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Save the raw bytes: the first controller''s, then the second''s')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Save the raw bytes: the first controller''s, then the second''s')
            [CompletionResult]::new('--from', '--from', [CompletionResultType]::ParameterName, 'Decode a saved dump, with no hardware')
            [CompletionResult]::new('--expect', '--expect', [CompletionResultType]::ParameterName, 'Fail unless the dump equals this known-good one, and list the fields that differ')
            [CompletionResult]::new('--mode', '--mode', [CompletionResultType]::ParameterName, 'One of the profile''s refresh modes, such as full, fast, partial or gray4')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'ftdi, ftdi:SERIAL, ftdi@1-2.3, all, serial:PORT, spidev:DEVICE, or sim[:FAULT]')
            [CompletionResult]::new('--adapter', '--adapter', [CompletionResultType]::ParameterName, 'ftdi, ftdi:SERIAL, ftdi@1-2.3, all, serial:PORT, spidev:DEVICE, or sim[:FAULT]')
            [CompletionResult]::new('--bus', '--bus', [CompletionResultType]::ParameterName, '4-wire or 3-wire, as the driver board''s interface switch is set [default: the profile''s]')
            [CompletionResult]::new('--clock', '--clock', [CompletionResultType]::ParameterName, 'SPI clock, such as 2M or 500k; never above the profile''s limit [default: the profile''s]')
            [CompletionResult]::new('--pins', '--pins', [CompletionResultType]::ParameterName, 'Move cs, dc, busy, rst or cs1, or add pwr: rst=C1,pwr=C0 on an FT232H, numbers on other adapters')
            [CompletionResult]::new('--wait', '--wait', [CompletionResultType]::ParameterName, 'Queue this long for an adapter that another process holds')
            [CompletionResult]::new('--busy-timeout', '--busy-timeout', [CompletionResultType]::ParameterName, 'The limit for each wait on BUSY [default: the profile''s]')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'The limit for the whole run')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Write the wire traffic here, an event a line')
            [CompletionResult]::new('--junit', '--junit', [CompletionResultType]::ParameterName, 'Write a JUnit report here, on failure too')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--bench', '--bench', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Use this file in place of the nearest epd.toml')
            [CompletionResult]::new('--hex', '--hex', [CompletionResultType]::ParameterName, 'Show every byte too')
            [CompletionResult]::new('--skip-family-check', '--skip-family-check', [CompletionResultType]::ParameterName, 'Go on although BUSY idles as the other family''s does. It must still answer a command')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object as the result, on failure too')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('-v', '-v', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('--verbose', '--verbose', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'epd;status' {
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'ftdi, ftdi:SERIAL, ftdi@1-2.3, all, serial:PORT, spidev:DEVICE, or sim[:FAULT]')
            [CompletionResult]::new('--adapter', '--adapter', [CompletionResultType]::ParameterName, 'ftdi, ftdi:SERIAL, ftdi@1-2.3, all, serial:PORT, spidev:DEVICE, or sim[:FAULT]')
            [CompletionResult]::new('--bus', '--bus', [CompletionResultType]::ParameterName, '4-wire or 3-wire, as the driver board''s interface switch is set [default: the profile''s]')
            [CompletionResult]::new('--clock', '--clock', [CompletionResultType]::ParameterName, 'SPI clock, such as 2M or 500k; never above the profile''s limit [default: the profile''s]')
            [CompletionResult]::new('--pins', '--pins', [CompletionResultType]::ParameterName, 'Move cs, dc, busy, rst or cs1, or add pwr: rst=C1,pwr=C0 on an FT232H, numbers on other adapters')
            [CompletionResult]::new('--wait', '--wait', [CompletionResultType]::ParameterName, 'Queue this long for an adapter that another process holds')
            [CompletionResult]::new('--busy-timeout', '--busy-timeout', [CompletionResultType]::ParameterName, 'The limit for each wait on BUSY [default: the profile''s]')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'The limit for the whole run')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Write the wire traffic here, an event a line')
            [CompletionResult]::new('--junit', '--junit', [CompletionResultType]::ParameterName, 'Write a JUnit report here, on failure too')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--bench', '--bench', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Use this file in place of the nearest epd.toml')
            [CompletionResult]::new('--measure-vcom', '--measure-vcom', [CompletionResultType]::ParameterName, 'Also have the controller measure VCOM, with the high voltage on for about 5 s')
            [CompletionResult]::new('--skip-family-check', '--skip-family-check', [CompletionResultType]::ParameterName, 'Go on although BUSY idles as the other family''s does. It must still answer a command')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object as the result, on failure too')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('-v', '-v', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('--verbose', '--verbose', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'epd;probe' {
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'ftdi, ftdi:SERIAL, ftdi@1-2.3, all, serial:PORT, spidev:DEVICE, or sim[:FAULT]')
            [CompletionResult]::new('--adapter', '--adapter', [CompletionResultType]::ParameterName, 'ftdi, ftdi:SERIAL, ftdi@1-2.3, all, serial:PORT, spidev:DEVICE, or sim[:FAULT]')
            [CompletionResult]::new('--bus', '--bus', [CompletionResultType]::ParameterName, '4-wire or 3-wire, as the driver board''s interface switch is set [default: the profile''s]')
            [CompletionResult]::new('--clock', '--clock', [CompletionResultType]::ParameterName, 'SPI clock, such as 2M or 500k; never above the profile''s limit [default: the profile''s]')
            [CompletionResult]::new('--pins', '--pins', [CompletionResultType]::ParameterName, 'Move cs, dc, busy, rst or cs1, or add pwr: rst=C1,pwr=C0 on an FT232H, numbers on other adapters')
            [CompletionResult]::new('--wait', '--wait', [CompletionResultType]::ParameterName, 'Queue this long for an adapter that another process holds')
            [CompletionResult]::new('--busy-timeout', '--busy-timeout', [CompletionResultType]::ParameterName, 'The limit for each wait on BUSY [default: the profile''s]')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'The limit for the whole run')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Write the wire traffic here, an event a line')
            [CompletionResult]::new('--junit', '--junit', [CompletionResultType]::ParameterName, 'Write a JUnit report here, on failure too')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--bench', '--bench', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Use this file in place of the nearest epd.toml')
            [CompletionResult]::new('--skip-family-check', '--skip-family-check', [CompletionResultType]::ParameterName, 'Go on although BUSY idles as the other family''s does. It must still answer a command')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object as the result, on failure too')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('-v', '-v', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('--verbose', '--verbose', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'epd;lut' {
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--bench', '--bench', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Use this file in place of the nearest epd.toml')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object as the result, on failure too')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('-v', '-v', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('--verbose', '--verbose', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('show', 'show', [CompletionResultType]::ParameterValue, 'Print a waveform as a table and a plot, with its duration and DC balance')
            [CompletionResult]::new('draw', 'draw', [CompletionResultType]::ParameterValue, 'Plot voltage over time for each transition, in the terminal or as SVG')
            [CompletionResult]::new('extract', 'extract', [CompletionResultType]::ParameterValue, 'Write a waveform as an editable LUT file, for push --lut')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'epd;lut;show' {
            [CompletionResult]::new('--from', '--from', [CompletionResultType]::ParameterName, 'An OTP dump, as for read-otp')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('--mode', '--mode', [CompletionResultType]::ParameterName, 'One of the profile''s refresh modes, such as full, fast, partial or gray4')
            [CompletionResult]::new('--at', '--at', [CompletionResultType]::ParameterName, 'In a dump, the waveform for this temperature [default: 23]')
            [CompletionResult]::new('--range', '--range', [CompletionResultType]::ParameterName, 'In a dump, the waveform of this range, as read-otp numbers them')
            [CompletionResult]::new('--chip', '--chip', [CompletionResultType]::ParameterName, 'In a dump of two controllers, which one')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--bench', '--bench', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Use this file in place of the nearest epd.toml')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object as the result, on failure too')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('-v', '-v', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('--verbose', '--verbose', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'epd;lut;draw' {
            [CompletionResult]::new('--from', '--from', [CompletionResultType]::ParameterName, 'An OTP dump, as for read-otp')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('--mode', '--mode', [CompletionResultType]::ParameterName, 'One of the profile''s refresh modes, such as full, fast, partial or gray4')
            [CompletionResult]::new('--at', '--at', [CompletionResultType]::ParameterName, 'In a dump, the waveform for this temperature [default: 23]')
            [CompletionResult]::new('--range', '--range', [CompletionResultType]::ParameterName, 'In a dump, the waveform of this range, as read-otp numbers them')
            [CompletionResult]::new('--chip', '--chip', [CompletionResultType]::ParameterName, 'In a dump of two controllers, which one')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'The file to write [default: standard output]')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'The file to write [default: standard output]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--bench', '--bench', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Use this file in place of the nearest epd.toml')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object as the result, on failure too')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('-v', '-v', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('--verbose', '--verbose', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'epd;lut;extract' {
            [CompletionResult]::new('--from', '--from', [CompletionResultType]::ParameterName, 'An OTP dump, as for read-otp')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('--mode', '--mode', [CompletionResultType]::ParameterName, 'One of the profile''s refresh modes, such as full, fast, partial or gray4')
            [CompletionResult]::new('--at', '--at', [CompletionResultType]::ParameterName, 'In a dump, the waveform for this temperature [default: 23]')
            [CompletionResult]::new('--range', '--range', [CompletionResultType]::ParameterName, 'In a dump, the waveform of this range, as read-otp numbers them')
            [CompletionResult]::new('--chip', '--chip', [CompletionResultType]::ParameterName, 'In a dump of two controllers, which one')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'The file to write [default: standard output]')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'The file to write [default: standard output]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--bench', '--bench', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Use this file in place of the nearest epd.toml')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object as the result, on failure too')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('-v', '-v', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('--verbose', '--verbose', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'epd;lut;help' {
            [CompletionResult]::new('show', 'show', [CompletionResultType]::ParameterValue, 'Print a waveform as a table and a plot, with its duration and DC balance')
            [CompletionResult]::new('draw', 'draw', [CompletionResultType]::ParameterValue, 'Plot voltage over time for each transition, in the terminal or as SVG')
            [CompletionResult]::new('extract', 'extract', [CompletionResultType]::ParameterValue, 'Write a waveform as an editable LUT file, for push --lut')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'epd;lut;help;show' {
            break
        }
        'epd;lut;help;draw' {
            break
        }
        'epd;lut;help;extract' {
            break
        }
        'epd;lut;help;help' {
            break
        }
        'epd;models' {
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--bench', '--bench', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Use this file in place of the nearest epd.toml')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object as the result, on failure too')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('-v', '-v', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('--verbose', '--verbose', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'epd;profile' {
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--bench', '--bench', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Use this file in place of the nearest epd.toml')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object as the result, on failure too')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('-v', '-v', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('--verbose', '--verbose', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('show', 'show', [CompletionResultType]::ParameterValue, 'Print a profile, as a file to start from; or what a controller decides')
            [CompletionResult]::new('check', 'check', [CompletionResultType]::ParameterValue, 'Validate a profile, and run each of its modes on the simulator')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'epd;profile;show' {
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--bench', '--bench', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Use this file in place of the nearest epd.toml')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object as the result, on failure too')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('-v', '-v', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('--verbose', '--verbose', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'epd;profile;check' {
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--bench', '--bench', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Use this file in place of the nearest epd.toml')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object as the result, on failure too')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('-v', '-v', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('--verbose', '--verbose', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'epd;profile;help' {
            [CompletionResult]::new('show', 'show', [CompletionResultType]::ParameterValue, 'Print a profile, as a file to start from; or what a controller decides')
            [CompletionResult]::new('check', 'check', [CompletionResultType]::ParameterValue, 'Validate a profile, and run each of its modes on the simulator')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'epd;profile;help;show' {
            break
        }
        'epd;profile;help;check' {
            break
        }
        'epd;profile;help;help' {
            break
        }
        'epd;adapters' {
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--bench', '--bench', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Use this file in place of the nearest epd.toml')
            [CompletionResult]::new('--udev-rules', '--udev-rules', [CompletionResultType]::ParameterName, 'Print udev rules that let the group plugdev use FTDI adapters')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object as the result, on failure too')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('-v', '-v', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('--verbose', '--verbose', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'epd;completions' {
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--bench', '--bench', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Use this file in place of the nearest epd.toml')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object as the result, on failure too')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('-v', '-v', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('--verbose', '--verbose', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'epd;man' {
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--bench', '--bench', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Use this file in place of the nearest epd.toml')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object as the result, on failure too')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show no progress, colour or drawing; results, warnings and errors remain')
            [CompletionResult]::new('-v', '-v', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('--verbose', '--verbose', [CompletionResultType]::ParameterName, 'Explain each step on standard error')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'epd;help' {
            [CompletionResult]::new('push', 'push', [CompletionResultType]::ParameterValue, 'Convert a picture and show it on the panel')
            [CompletionResult]::new('convert', 'convert', [CompletionResultType]::ParameterValue, 'Convert a picture for a panel, with no hardware')
            [CompletionResult]::new('test-pattern', 'test-pattern', [CompletionResultType]::ParameterValue, 'Show a diagnostic pattern, and report each step that the panel confirmed')
            [CompletionResult]::new('clear', 'clear', [CompletionResultType]::ParameterValue, 'Turn the panel white, as its makers ask for storage')
            [CompletionResult]::new('read-otp', 'read-otp', [CompletionResultType]::ParameterValue, 'Dump and decode the panel''s OTP, or the flash that takes its place')
            [CompletionResult]::new('status', 'status', [CompletionResultType]::ParameterValue, 'Read the temperature, revision, supply and status flags')
            [CompletionResult]::new('probe', 'probe', [CompletionResultType]::ParameterValue, 'Check the wiring and name the controller, with no high voltage')
            [CompletionResult]::new('lut', 'lut', [CompletionResultType]::ParameterValue, 'Show, draw and extract waveforms')
            [CompletionResult]::new('models', 'models', [CompletionResultType]::ParameterValue, 'List the panels, or search them by name, size, inks and controller')
            [CompletionResult]::new('profile', 'profile', [CompletionResultType]::ParameterValue, 'Print or validate a panel''s profile')
            [CompletionResult]::new('adapters', 'adapters', [CompletionResultType]::ParameterValue, 'List the adapters, usable or not, and how to select each')
            [CompletionResult]::new('completions', 'completions', [CompletionResultType]::ParameterValue, 'Print a shell''s completion script')
            [CompletionResult]::new('man', 'man', [CompletionResultType]::ParameterValue, 'Print the man page')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'epd;help;push' {
            break
        }
        'epd;help;convert' {
            break
        }
        'epd;help;test-pattern' {
            break
        }
        'epd;help;clear' {
            break
        }
        'epd;help;read-otp' {
            break
        }
        'epd;help;status' {
            break
        }
        'epd;help;probe' {
            break
        }
        'epd;help;lut' {
            [CompletionResult]::new('show', 'show', [CompletionResultType]::ParameterValue, 'Print a waveform as a table and a plot, with its duration and DC balance')
            [CompletionResult]::new('draw', 'draw', [CompletionResultType]::ParameterValue, 'Plot voltage over time for each transition, in the terminal or as SVG')
            [CompletionResult]::new('extract', 'extract', [CompletionResultType]::ParameterValue, 'Write a waveform as an editable LUT file, for push --lut')
            break
        }
        'epd;help;lut;show' {
            break
        }
        'epd;help;lut;draw' {
            break
        }
        'epd;help;lut;extract' {
            break
        }
        'epd;help;models' {
            break
        }
        'epd;help;profile' {
            [CompletionResult]::new('show', 'show', [CompletionResultType]::ParameterValue, 'Print a profile, as a file to start from; or what a controller decides')
            [CompletionResult]::new('check', 'check', [CompletionResultType]::ParameterValue, 'Validate a profile, and run each of its modes on the simulator')
            break
        }
        'epd;help;profile;show' {
            break
        }
        'epd;help;profile;check' {
            break
        }
        'epd;help;adapters' {
            break
        }
        'epd;help;completions' {
            break
        }
        'epd;help;man' {
            break
        }
        'epd;help;help' {
            break
        }
    })

    $completions.Where{ $_.CompletionText -like "$wordToComplete*" } |
        Sort-Object -Property ListItemText
}
