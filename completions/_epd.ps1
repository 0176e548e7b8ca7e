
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
        return 'badger2040', 'badger2350', 'crowpanel-1.54', 'crowpanel-2.13', 'crowpanel-2.9', 'crowpanel-3.7', 'depg0150bn', 'depg0213bn', 'depg0266bn', 'depg0290bs', 'depg0583bn', 'ed040tc1', 'ed070ec1', 'ep81-spectra-1024x576', 'epd10in2g', 'epd10in85', 'epd10in85g', 'epd13in3b', 'epd13in3E', 'epd13in3k', 'epd1in02', 'gdew0102t4', 'epd1in54_V2', 'epd1in54b', 'gdew0154z04', 'epd1in54b_V2', 'epd1in54g', 'epd1in64g', 'epd2in13', 'gdeh0213b1', 'epd2in13_V2', 'gdeh0213b72', 'epd2in13_V3', 'epd2in13_V4', 'epd2in13b_V3', 'epd2in13b_V4', 'epd2in13bc', 'gdew0213z16', 'epd2in13c', 'gdew0213c38', 'epd2in13d', 'epd2in13g', 'epd2in13g_V2', 'epd2in15b', 'epd2in15g', 'epd2in36g', 'epd2in66', 'epd2in66b', 'epd2in66g', 'gdey0266f51', 'epd2in7', 'gdew027w3', 'epd2in7_V2', 'epd2in7b', 'gdew027c44', 'epd2in7b_V2', 'epd2in9', 'gdeh029a1', 'epd2in9_V2', 'gdem029t94', 'gdem029t94-v2', 'epd2in9b_V3', 'epd2in9b_V4', 'epd2in9bc', 'gdew029z10', 'epd2in9c', 'gdew029c32', 'epd2in9d', 'epd2in9g', 'epd3in0g', 'epd3in52', 'epd3in52b', 'epd3in5g', 'epd3in6e', 'epd3in7', 'ed037tc1', 'epd3in7g', 'gdem037f51', 'epd3in97', 'epd4in01f', 'epd4in0e', 'gdep040e01', 'epd4in2', 'gdew042t2', 'epd4in26', 'epd4in2_V2', 'epd4in2b_V2-ssd', 'epd4in2b_V2-uc', 'epd4in2b_V2_old-uc', 'epd4in2bc', 'gdew042z15', 'epd4in2c', 'gdew042c37', 'epd4in2g', 'epd4in37g', 'epd5in0', 'epd5in65f', 'acep565', 'epd5in79', 'epd5in79b', 'epd5in79g', 'epd5in83', 'gdew0583t7', 'epd5in83_V2', 'epd5in83b_V2', 'epd5in83c', 'gdew0583c64', 'epd5in83g', 'epd7in3e', 'epd7in3f', 'acep730', 'epd7in3g', 'epd7in5', 'gdew075t8', 'epd7in5_HD', 'epd7in5_V2', 'epd7in5_V2_old', 'epd7in5b_HD', 'epd7in5b_V2', 'epd7in5b_V2_old', 'epd7in5bc', 'gdew075z09', 'epd7in5c', 'gdew075c21', 'epd7in5h', 'gde0213b1', 'gdeh0154d27', 'epd1in54', 'gdeh0154d67', 'gdeh0154z90', 'gdeh0213b73', 'gdeh0213z19', 'gdeh029z13', 'gdeh0576t81', 'gdeh075z90', 'gdeh116t91', 'gdem0154f51h', 'gdem0213b74', 'gdem029c90', 'gdem035f51', 'gdem0397f81', 'gdem0397t81', 'gdem042f52', 'gdem075f52', 'gdem102t91', 'gdem1085t41', 'gdem1085t51', 'gdem133t91', 'gdem133z91', 'gdep015oc1', 'gdep0565d90', 'gdep073e01', 'gdeq031t10', 'gdeq0426t82', 'gdeq042z21', 'gdeq0583t31', 'gdeq0583z31', 'gdew0154c39', 'epd1in54c', 'gdew0154m09', 'gdew0154m10', 'gdew0154t8', 'gdew0213i5f', 'gdew0213m21', 'gdew0213t5d', 'gdew026m01', 'gdew026t0', 'gdew029i6fd', 'gdew029m06', 'gdew029t5', 'gdew029t5d', 'gdew0371w7', 'gdew042m01', 'gdew0583t8', 'gdew0583z21', 'epd5in83bc', 'gdew0583z83', 'gdew075t7', 'gdew075z08', 'gdew075z08-bw', 'gdey0154d67', 'gdey0213b74', 'gdey0213f51', 'gdey0213f52', 'gdey0213z98', 'gdey0266f51h', 'gdey0266f52h', 'gdey0266t90', 'gdey0266z90', 'gdey027t91', 'gdey029f51', 'gdey029f51h', 'gdey029t71h', 'gdey029t94', 'gdey037t03', 'gdey0420f51', 'gdey042t81', 'gdey042z98', 'gdey0579f51', 'gdey0579t93', 'gdey0579z93', 'gdey073d46', 'gdey075t7', 'gdey075z08', 'gdey116f51', 'gdey116z91', 'gye042a87', 'inky-impression-13.3-spectra', 'inky-impression-4', 'inky-impression-4-spectra', 'inky-impression-5.7', 'inky-impression-7.3', 'inky-impression-7.3-spectra', 'inky-phat-black', 'inky-phat-jd79661', 'inky-phat-red', 'inky-phat-red-ht', 'inky-phat-ssd1608-black', 'inky-phat-ssd1608-red', 'inky-phat-ssd1608-yellow', 'inky-phat-yellow', 'inky-what-black', 'inky-what-jd79668', 'inky-what-red', 'inky-what-red-ht', 'inky-what-ssd1683-black', 'inky-what-ssd1683-red', 'inky-what-ssd1683-yellow', 'inky-what-yellow', 'mde0154a152152rbw', 'se0420nq04', 'solum-2.6-bwr', 'solum-2.9-bw', 'thinkink-154-grayscale4-m05', 'thinkink-154-tricolor-rw', 'thinkink-213-grayscale4-mfgn', 'thinkink-213-grayscale4-mfgn-colstart8', 'thinkink-213-grayscale4-t5', 'thinkink-213-quadcolor-ajhe5', 'thinkink-213-tricolor-mfgnr', 'thinkink-213-tricolor-rw', 'thinkink-266-grayscale4-mfgn', 'thinkink-266-tricolor-mfgnr', 'thinkink-290-grayscale4-eaamfgn', 'thinkink-290-grayscale4-fpc7519', 'thinkink-290-mono-bn', 'thinkink-290-tricolor-rh', 'thinkink-290-tricolor-z94', 'thinkink-352-quadcolor-ajhe5', 'thinkink-370-mono-baamfgn', 'thinkink-370-tricolor-babmfgnr', 'thinkink-420-grayscale4-mfgn', 'thinkink-420-mono-bn', 'thinkink-420-tricolor-mfgnr', 'thinkink-420-tricolor-rw', 'thinkink-583-mono-aaamfgn', 'thinkink-750-mono-aaamfgn', 'thinkink-750-tricolor-aabmfgnr', 'xteink-x3' | Where-Object { $_ -like "$wordToComplete*" }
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
            [CompletionResult]::new('convert', 'convert', [CompletionResultType]::ParameterValue, 'Convert pictures for a panel or its firmware, with no hardware')
            [CompletionResult]::new('test-pattern', 'test-pattern', [CompletionResultType]::ParameterValue, 'Show a diagnostic pattern, and report each step that the panel confirmed')
            [CompletionResult]::new('inspect', 'inspect', [CompletionResultType]::ParameterValue, 'Judge a photograph of a panel that shows `test-pattern target`, or any known picture')
            [CompletionResult]::new('clear', 'clear', [CompletionResultType]::ParameterValue, 'Turn the panel white, as its makers ask for storage')
            [CompletionResult]::new('read-otp', 'read-otp', [CompletionResultType]::ParameterValue, 'Dump and decode the panel''s OTP, or the flash that takes its place')
            [CompletionResult]::new('status', 'status', [CompletionResultType]::ParameterValue, 'Read the temperature, revision, status flags and self-tests')
            [CompletionResult]::new('probe', 'probe', [CompletionResultType]::ParameterValue, 'Check the wiring and name the controller, with no high voltage')
            [CompletionResult]::new('lut', 'lut', [CompletionResultType]::ParameterValue, 'Show, draw and extract waveforms')
            [CompletionResult]::new('replay', 'replay', [CompletionResultType]::ParameterValue, 'Run a logic analyser''s capture on the simulated controller, and show what the panel made of it')
            [CompletionResult]::new('models', 'models', [CompletionResultType]::ParameterValue, 'List the panels, or search by shop title, driver, part number, cable marking, size or inks')
            [CompletionResult]::new('profile', 'profile', [CompletionResultType]::ParameterValue, 'Print, validate or import a panel''s profile')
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
            [CompletionResult]::new('--border', '--border', [CompletionResultType]::ParameterName, 'The ink of the strip around the pixels, where the controller sets one [default: the profile''s]')
            [CompletionResult]::new('--temperature', '--temperature', [CompletionResultType]::ParameterName, 'The panel''s temperature, in place of its own sensor''s')
            [CompletionResult]::new('--full-every', '--full-every', [CompletionResultType]::ParameterName, 'Refresh fully after this many partial refreshes [default: the profile''s]')
            [CompletionResult]::new('--expect-refresh', '--expect-refresh', [CompletionResultType]::ParameterName, 'Fail unless each refresh takes this long, in seconds: 20..30')
            [CompletionResult]::new('--preview', '--preview', [CompletionResultType]::ParameterName, 'Save what the panel is to show; on the simulator, what its glass shows')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Run this after each refresh to save a photograph as {}, and judge the glass; or `none`')
            [CompletionResult]::new('--camera-timeout', '--camera-timeout', [CompletionResultType]::ParameterName, 'The limit for that command')
            [CompletionResult]::new('--corners', '--corners', [CompletionResultType]::ParameterName, 'The glass''s four corners in the photograph, clockwise from its top left')
            [CompletionResult]::new('--photo', '--photo', [CompletionResultType]::ParameterName, 'Keep the last photograph')
            [CompletionResult]::new('--marked', '--marked', [CompletionResultType]::ParameterName, 'Save the straightened glass, with its faults marked')
            [CompletionResult]::new('--fit', '--fit', [CompletionResultType]::ParameterName, 'How to fit a picture of another size [default: contain]')
            [CompletionResult]::new('--rotate', '--rotate', [CompletionResultType]::ParameterName, 'Turn the picture clockwise [default: auto]')
            [CompletionResult]::new('--flip', '--flip', [CompletionResultType]::ParameterName, 'Mirror the picture after turning it; alone, left to right')
            [CompletionResult]::new('--margin', '--margin', [CompletionResultType]::ParameterName, 'Pixels to keep clear, for a frame''s mat: one number, or top, right, bottom and left')
            [CompletionResult]::new('--tone', '--tone', [CompletionResultType]::ParameterName, 'What the conversion aims for [default: auto]')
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
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'A file, a folder/ for several pictures, or - for standard output [default: draw in the terminal]')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'A file, a folder/ for several pictures, or - for standard output [default: draw in the terminal]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'What to write [default: by the file''s extension; png in a folder]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('--mode', '--mode', [CompletionResultType]::ParameterName, 'One of the profile''s refresh modes, such as full, fast, partial or gray4')
            [CompletionResult]::new('--size', '--size', [CompletionResultType]::ParameterName, 'The size to convert to, or `own`; with --model, in that panel''s codes [default: the model''s, or the picture''s own]')
            [CompletionResult]::new('--inks', '--inks', [CompletionResultType]::ParameterName, 'bw, bwr, bwy, bwry, bwrygb, bwrygbo, gray4, gray16, or a list of names [default: the model''s, or bw]')
            [CompletionResult]::new('--name', '--name', [CompletionResultType]::ParameterName, 'What to call the arrays; in a folder, what to begin their names with [default: after the output file]')
            [CompletionResult]::new('--preset', '--preset', [CompletionResultType]::ParameterName, 'Pack the planes for a library, in place of the panel''s own way')
            [CompletionResult]::new('--polarity', '--polarity', [CompletionResultType]::ParameterName, 'Which bit stands for ink [default: the preset''s or the panel''s, or ink-0]')
            [CompletionResult]::new('--bit-order', '--bit-order', [CompletionResultType]::ParameterName, 'Where in a byte its leftmost pixel is [default: msb]')
            [CompletionResult]::new('--fit', '--fit', [CompletionResultType]::ParameterName, 'How to fit a picture of another size [default: contain]')
            [CompletionResult]::new('--rotate', '--rotate', [CompletionResultType]::ParameterName, 'Turn the picture clockwise [default: auto]')
            [CompletionResult]::new('--flip', '--flip', [CompletionResultType]::ParameterName, 'Mirror the picture after turning it; alone, left to right')
            [CompletionResult]::new('--margin', '--margin', [CompletionResultType]::ParameterName, 'Pixels to keep clear, for a frame''s mat: one number, or top, right, bottom and left')
            [CompletionResult]::new('--tone', '--tone', [CompletionResultType]::ParameterName, 'What the conversion aims for [default: auto]')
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
            [CompletionResult]::new('--real-inks', '--real-inks', [CompletionResultType]::ParameterName, 'Draw the inks of a PNG or BMP as they look on glass, not as their nominal colours')
            [CompletionResult]::new('--progmem', '--progmem', [CompletionResultType]::ParameterName, 'Mark C arrays PROGMEM, so that they stay in flash on AVR and ESP8266')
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
            [CompletionResult]::new('--label', '--label', [CompletionResultType]::ParameterName, 'A line for the card and the reports, such as a build number; it gives the target its code')
            [CompletionResult]::new('--pitch', '--pitch', [CompletionResultType]::ParameterName, 'The width of a square or a stripe [default: 8]')
            [CompletionResult]::new('--repeat', '--repeat', [CompletionResultType]::ParameterName, 'Show it this many times, as a soak test')
            [CompletionResult]::new('--interval', '--interval', [CompletionResultType]::ParameterName, 'The pause between refreshes [default: the panel''s minimum interval]')
            [CompletionResult]::new('--rotate', '--rotate', [CompletionResultType]::ParameterName, 'Turn the pattern clockwise, for a panel that is mounted so; the target is never turned')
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
            [CompletionResult]::new('--border', '--border', [CompletionResultType]::ParameterName, 'The ink of the strip around the pixels, where the controller sets one [default: the profile''s]')
            [CompletionResult]::new('--temperature', '--temperature', [CompletionResultType]::ParameterName, 'The panel''s temperature, in place of its own sensor''s')
            [CompletionResult]::new('--full-every', '--full-every', [CompletionResultType]::ParameterName, 'Refresh fully after this many partial refreshes [default: the profile''s]')
            [CompletionResult]::new('--expect-refresh', '--expect-refresh', [CompletionResultType]::ParameterName, 'Fail unless each refresh takes this long, in seconds: 20..30')
            [CompletionResult]::new('--preview', '--preview', [CompletionResultType]::ParameterName, 'Save what the panel is to show; on the simulator, what its glass shows')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Run this after each refresh to save a photograph as {}, and judge the glass; or `none`')
            [CompletionResult]::new('--camera-timeout', '--camera-timeout', [CompletionResultType]::ParameterName, 'The limit for that command')
            [CompletionResult]::new('--corners', '--corners', [CompletionResultType]::ParameterName, 'The glass''s four corners in the photograph, clockwise from its top left')
            [CompletionResult]::new('--photo', '--photo', [CompletionResultType]::ParameterName, 'Keep the last photograph')
            [CompletionResult]::new('--marked', '--marked', [CompletionResultType]::ParameterName, 'Save the straightened glass, with its faults marked')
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
        'epd;inspect' {
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('--mode', '--mode', [CompletionResultType]::ParameterName, 'One of the profile''s refresh modes, such as full, fast, partial or gray4')
            [CompletionResult]::new('--label', '--label', [CompletionResultType]::ParameterName, 'The label that the target was shown with [default: any target will do]')
            [CompletionResult]::new('--code', '--code', [CompletionResultType]::ParameterName, 'The code that a run with --camera reported, in place of a label')
            [CompletionResult]::new('--expect', '--expect', [CompletionResultType]::ParameterName, 'The glass should show this picture, as `push` converts it; needs --corners')
            [CompletionResult]::new('--corners', '--corners', [CompletionResultType]::ParameterName, 'The glass''s four corners in the photograph, clockwise from its top left')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Save the straightened glass, with its faults marked')
            [CompletionResult]::new('--marked', '--marked', [CompletionResultType]::ParameterName, 'Save the straightened glass, with its faults marked')
            [CompletionResult]::new('--junit', '--junit', [CompletionResultType]::ParameterName, 'Write a JUnit report here, on failure too')
            [CompletionResult]::new('--fit', '--fit', [CompletionResultType]::ParameterName, 'How to fit a picture of another size [default: contain]')
            [CompletionResult]::new('--rotate', '--rotate', [CompletionResultType]::ParameterName, 'Turn the picture clockwise [default: auto]')
            [CompletionResult]::new('--flip', '--flip', [CompletionResultType]::ParameterName, 'Mirror the picture after turning it; alone, left to right')
            [CompletionResult]::new('--margin', '--margin', [CompletionResultType]::ParameterName, 'Pixels to keep clear, for a frame''s mat: one number, or top, right, bottom and left')
            [CompletionResult]::new('--tone', '--tone', [CompletionResultType]::ParameterName, 'What the conversion aims for [default: auto]')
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
            [CompletionResult]::new('--border', '--border', [CompletionResultType]::ParameterName, 'The ink of the strip around the pixels, where the controller sets one [default: the profile''s]')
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
            [CompletionResult]::new('--from', '--from', [CompletionResultType]::ParameterName, 'Decode a saved dump, with no hardware: raw bytes, hex, xxd output or a C array')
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
        'epd;replay' {
            [CompletionResult]::new('--channels', '--channels', [CompletionResultType]::ParameterName, 'Which channel is sck, sda, cs, cs1, dc, busy or rst: a name, a number or none [default: found]')
            [CompletionResult]::new('--bus', '--bus', [CompletionResultType]::ParameterName, '4-wire, 3-wire or no-dc [default: found]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or alias, in any letter case, or a profile''s path')
            [CompletionResult]::new('--preview', '--preview', [CompletionResultType]::ParameterName, 'Save what the simulated glass shows at the end')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Write the decoded traffic here, an event a line')
            [CompletionResult]::new('--junit', '--junit', [CompletionResultType]::ParameterName, 'Write a JUnit report here, on failure too')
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
        'epd;models' {
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--bench', '--bench', [CompletionResultType]::ParameterName, 'Take settings from a bench in epd.toml; several, or `all`, run at once')
            [CompletionResult]::new('--config', '--config', [CompletionResultType]::ParameterName, 'Use this file in place of the nearest epd.toml')
            [CompletionResult]::new('--all', '--all', [CompletionResultType]::ParameterName, 'List every match, however many')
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
            [CompletionResult]::new('import', 'import', [CompletionResultType]::ParameterValue, 'Write a profile from a logic analyser''s capture, or from a trace')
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
        'epd;profile;import' {
            [CompletionResult]::new('--channels', '--channels', [CompletionResultType]::ParameterName, 'Which channel is sck, sda, cs, cs1, dc, busy or rst: a name, a number or none [default: found]')
            [CompletionResult]::new('--bus', '--bus', [CompletionResultType]::ParameterName, '4-wire, 3-wire or no-dc [default: found]')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'The profile to write, or - for standard output')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'The profile to write, or - for standard output')
            [CompletionResult]::new('--picture', '--picture', [CompletionResultType]::ParameterName, 'The picture that was being sent, which proves the size, the inks and their codes')
            [CompletionResult]::new('--controller', '--controller', [CompletionResultType]::ParameterName, 'The controller, if you know it [default: inferred from the commands]')
            [CompletionResult]::new('--junit', '--junit', [CompletionResultType]::ParameterName, 'Write a JUnit report here, on failure too')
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
            [CompletionResult]::new('import', 'import', [CompletionResultType]::ParameterValue, 'Write a profile from a logic analyser''s capture, or from a trace')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'epd;profile;help;show' {
            break
        }
        'epd;profile;help;check' {
            break
        }
        'epd;profile;help;import' {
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
            [CompletionResult]::new('convert', 'convert', [CompletionResultType]::ParameterValue, 'Convert pictures for a panel or its firmware, with no hardware')
            [CompletionResult]::new('test-pattern', 'test-pattern', [CompletionResultType]::ParameterValue, 'Show a diagnostic pattern, and report each step that the panel confirmed')
            [CompletionResult]::new('inspect', 'inspect', [CompletionResultType]::ParameterValue, 'Judge a photograph of a panel that shows `test-pattern target`, or any known picture')
            [CompletionResult]::new('clear', 'clear', [CompletionResultType]::ParameterValue, 'Turn the panel white, as its makers ask for storage')
            [CompletionResult]::new('read-otp', 'read-otp', [CompletionResultType]::ParameterValue, 'Dump and decode the panel''s OTP, or the flash that takes its place')
            [CompletionResult]::new('status', 'status', [CompletionResultType]::ParameterValue, 'Read the temperature, revision, status flags and self-tests')
            [CompletionResult]::new('probe', 'probe', [CompletionResultType]::ParameterValue, 'Check the wiring and name the controller, with no high voltage')
            [CompletionResult]::new('lut', 'lut', [CompletionResultType]::ParameterValue, 'Show, draw and extract waveforms')
            [CompletionResult]::new('replay', 'replay', [CompletionResultType]::ParameterValue, 'Run a logic analyser''s capture on the simulated controller, and show what the panel made of it')
            [CompletionResult]::new('models', 'models', [CompletionResultType]::ParameterValue, 'List the panels, or search by shop title, driver, part number, cable marking, size or inks')
            [CompletionResult]::new('profile', 'profile', [CompletionResultType]::ParameterValue, 'Print, validate or import a panel''s profile')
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
        'epd;help;inspect' {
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
        'epd;help;replay' {
            break
        }
        'epd;help;models' {
            break
        }
        'epd;help;profile' {
            [CompletionResult]::new('show', 'show', [CompletionResultType]::ParameterValue, 'Print a profile, as a file to start from; or what a controller decides')
            [CompletionResult]::new('check', 'check', [CompletionResultType]::ParameterValue, 'Validate a profile, and run each of its modes on the simulator')
            [CompletionResult]::new('import', 'import', [CompletionResultType]::ParameterValue, 'Write a profile from a logic analyser''s capture, or from a trace')
            break
        }
        'epd;help;profile;show' {
            break
        }
        'epd;help;profile;check' {
            break
        }
        'epd;help;profile;import' {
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
