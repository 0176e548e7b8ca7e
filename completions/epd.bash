_epd() {
    local i cur prev opts cmd
    COMPREPLY=()
    if [[ "${BASH_VERSINFO[0]}" -ge 4 ]]; then
        cur="$2"
    else
        cur="${COMP_WORDS[COMP_CWORD]}"
    fi
    prev="$3"
    cmd=""
    opts=""

    for i in "${COMP_WORDS[@]:0:COMP_CWORD}"
    do
        case "${cmd},${i}" in
            ",$1")
                cmd="epd"
                ;;
            epd,adapters)
                cmd="epd__subcmd__adapters"
                ;;
            epd,clear)
                cmd="epd__subcmd__clear"
                ;;
            epd,completions)
                cmd="epd__subcmd__completions"
                ;;
            epd,convert)
                cmd="epd__subcmd__convert"
                ;;
            epd,help)
                cmd="epd__subcmd__help"
                ;;
            epd,inspect)
                cmd="epd__subcmd__inspect"
                ;;
            epd,lut)
                cmd="epd__subcmd__lut"
                ;;
            epd,man)
                cmd="epd__subcmd__man"
                ;;
            epd,models)
                cmd="epd__subcmd__models"
                ;;
            epd,probe)
                cmd="epd__subcmd__probe"
                ;;
            epd,profile)
                cmd="epd__subcmd__profile"
                ;;
            epd,push)
                cmd="epd__subcmd__push"
                ;;
            epd,read-otp)
                cmd="epd__subcmd__read__subcmd__otp"
                ;;
            epd,replay)
                cmd="epd__subcmd__replay"
                ;;
            epd,status)
                cmd="epd__subcmd__status"
                ;;
            epd,test-pattern)
                cmd="epd__subcmd__test__subcmd__pattern"
                ;;
            epd__subcmd__help,adapters)
                cmd="epd__subcmd__help__subcmd__adapters"
                ;;
            epd__subcmd__help,clear)
                cmd="epd__subcmd__help__subcmd__clear"
                ;;
            epd__subcmd__help,completions)
                cmd="epd__subcmd__help__subcmd__completions"
                ;;
            epd__subcmd__help,convert)
                cmd="epd__subcmd__help__subcmd__convert"
                ;;
            epd__subcmd__help,help)
                cmd="epd__subcmd__help__subcmd__help"
                ;;
            epd__subcmd__help,inspect)
                cmd="epd__subcmd__help__subcmd__inspect"
                ;;
            epd__subcmd__help,lut)
                cmd="epd__subcmd__help__subcmd__lut"
                ;;
            epd__subcmd__help,man)
                cmd="epd__subcmd__help__subcmd__man"
                ;;
            epd__subcmd__help,models)
                cmd="epd__subcmd__help__subcmd__models"
                ;;
            epd__subcmd__help,probe)
                cmd="epd__subcmd__help__subcmd__probe"
                ;;
            epd__subcmd__help,profile)
                cmd="epd__subcmd__help__subcmd__profile"
                ;;
            epd__subcmd__help,push)
                cmd="epd__subcmd__help__subcmd__push"
                ;;
            epd__subcmd__help,read-otp)
                cmd="epd__subcmd__help__subcmd__read__subcmd__otp"
                ;;
            epd__subcmd__help,replay)
                cmd="epd__subcmd__help__subcmd__replay"
                ;;
            epd__subcmd__help,status)
                cmd="epd__subcmd__help__subcmd__status"
                ;;
            epd__subcmd__help,test-pattern)
                cmd="epd__subcmd__help__subcmd__test__subcmd__pattern"
                ;;
            epd__subcmd__help__subcmd__lut,draw)
                cmd="epd__subcmd__help__subcmd__lut__subcmd__draw"
                ;;
            epd__subcmd__help__subcmd__lut,extract)
                cmd="epd__subcmd__help__subcmd__lut__subcmd__extract"
                ;;
            epd__subcmd__help__subcmd__lut,show)
                cmd="epd__subcmd__help__subcmd__lut__subcmd__show"
                ;;
            epd__subcmd__help__subcmd__profile,check)
                cmd="epd__subcmd__help__subcmd__profile__subcmd__check"
                ;;
            epd__subcmd__help__subcmd__profile,import)
                cmd="epd__subcmd__help__subcmd__profile__subcmd__import"
                ;;
            epd__subcmd__help__subcmd__profile,show)
                cmd="epd__subcmd__help__subcmd__profile__subcmd__show"
                ;;
            epd__subcmd__lut,draw)
                cmd="epd__subcmd__lut__subcmd__draw"
                ;;
            epd__subcmd__lut,extract)
                cmd="epd__subcmd__lut__subcmd__extract"
                ;;
            epd__subcmd__lut,help)
                cmd="epd__subcmd__lut__subcmd__help"
                ;;
            epd__subcmd__lut,show)
                cmd="epd__subcmd__lut__subcmd__show"
                ;;
            epd__subcmd__lut__subcmd__help,draw)
                cmd="epd__subcmd__lut__subcmd__help__subcmd__draw"
                ;;
            epd__subcmd__lut__subcmd__help,extract)
                cmd="epd__subcmd__lut__subcmd__help__subcmd__extract"
                ;;
            epd__subcmd__lut__subcmd__help,help)
                cmd="epd__subcmd__lut__subcmd__help__subcmd__help"
                ;;
            epd__subcmd__lut__subcmd__help,show)
                cmd="epd__subcmd__lut__subcmd__help__subcmd__show"
                ;;
            epd__subcmd__profile,check)
                cmd="epd__subcmd__profile__subcmd__check"
                ;;
            epd__subcmd__profile,help)
                cmd="epd__subcmd__profile__subcmd__help"
                ;;
            epd__subcmd__profile,import)
                cmd="epd__subcmd__profile__subcmd__import"
                ;;
            epd__subcmd__profile,show)
                cmd="epd__subcmd__profile__subcmd__show"
                ;;
            epd__subcmd__profile__subcmd__help,check)
                cmd="epd__subcmd__profile__subcmd__help__subcmd__check"
                ;;
            epd__subcmd__profile__subcmd__help,help)
                cmd="epd__subcmd__profile__subcmd__help__subcmd__help"
                ;;
            epd__subcmd__profile__subcmd__help,import)
                cmd="epd__subcmd__profile__subcmd__help__subcmd__import"
                ;;
            epd__subcmd__profile__subcmd__help,show)
                cmd="epd__subcmd__profile__subcmd__help__subcmd__show"
                ;;
            *)
                ;;
        esac
    done

    case "${cmd}" in
        epd)
            opts="-q -v -b -h -V --json --quiet --verbose --bench --config --help --version push convert test-pattern inspect clear read-otp status probe lut replay models profile adapters completions man help"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 1 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                --bench)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -b)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --config)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__adapters)
            opts="-q -v -b -h --udev-rules --json --quiet --verbose --bench --config --help"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 2 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                --bench)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -b)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --config)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__clear)
            opts="-m -a -q -v -b -h --model --adapter --bus --clock --pins --wait --busy-timeout --timeout --skip-family-check --trace --junit --mode --lut --border --temperature --full-every --verify --expect-refresh --preview --json --quiet --verbose --bench --config --help"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 2 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                --model)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                -m)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                --adapter)
                    COMPREPLY=($(compgen -W "ftdi all sim" -- "${cur}"))
                    return 0
                    ;;
                -a)
                    COMPREPLY=($(compgen -W "ftdi all sim" -- "${cur}"))
                    return 0
                    ;;
                --bus)
                    COMPREPLY=($(compgen -W "4-wire 3-wire" -- "${cur}"))
                    return 0
                    ;;
                --clock)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --pins)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --wait)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --busy-timeout)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --timeout)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --trace)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --junit)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --mode)
                    COMPREPLY=($(compgen -W "full fast partial gray4" -- "${cur}"))
                    return 0
                    ;;
                --lut)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --border)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --temperature)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --full-every)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --expect-refresh)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --preview)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --bench)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -b)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --config)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__completions)
            opts="-q -v -b -h --json --quiet --verbose --bench --config --help bash elvish fish powershell zsh"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 2 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                --bench)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -b)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --config)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__convert)
            opts="-o -m -q -v -b -h --output --format --model --mode --size --inks --real-inks --name --preset --polarity --bit-order --progmem --fit --rotate --flip --margin --tone --dither --background --gamma --contrast --saturation --invert --accent --edges --ink --json --quiet --verbose --bench --config --help"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 2 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                --output)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -o)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --format)
                    COMPREPLY=($(compgen -W "png bmp bin h rs py xbm" -- "${cur}"))
                    return 0
                    ;;
                --model)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                -m)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                --mode)
                    COMPREPLY=($(compgen -W "full fast partial gray4" -- "${cur}"))
                    return 0
                    ;;
                --size)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --inks)
                    COMPREPLY=($(compgen -W "bw bwr bwy bwry bwrygb bwrygbo gray4" -- "${cur}"))
                    return 0
                    ;;
                --name)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --preset)
                    COMPREPLY=($(compgen -W "adafruit-gfx gxepd2 waveshare" -- "${cur}"))
                    return 0
                    ;;
                --polarity)
                    COMPREPLY=($(compgen -W "ink-0 ink-1" -- "${cur}"))
                    return 0
                    ;;
                --bit-order)
                    COMPREPLY=($(compgen -W "msb lsb" -- "${cur}"))
                    return 0
                    ;;
                --fit)
                    COMPREPLY=($(compgen -W "contain cover stretch none" -- "${cur}"))
                    return 0
                    ;;
                --rotate)
                    COMPREPLY=($(compgen -W "auto 0 90 180 270 fit-cw fit-ccw" -- "${cur}"))
                    return 0
                    ;;
                --flip)
                    COMPREPLY=($(compgen -W "none horizontal vertical both" -- "${cur}"))
                    return 0
                    ;;
                --margin)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --tone)
                    COMPREPLY=($(compgen -W "auto exact" -- "${cur}"))
                    return 0
                    ;;
                --dither)
                    COMPREPLY=($(compgen -W "auto none floyd-steinberg atkinson stucki burkes jarvis sierra bayer blue-noise" -- "${cur}"))
                    return 0
                    ;;
                --background)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --gamma)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --contrast)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --saturation)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --accent)
                    COMPREPLY=($(compgen -W "natural bold" -- "${cur}"))
                    return 0
                    ;;
                --edges)
                    COMPREPLY=($(compgen -W "crisp soft" -- "${cur}"))
                    return 0
                    ;;
                --ink)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --bench)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -b)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --config)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__help)
            opts="push convert test-pattern inspect clear read-otp status probe lut replay models profile adapters completions man help"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 2 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__help__subcmd__adapters)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 3 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__help__subcmd__clear)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 3 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__help__subcmd__completions)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 3 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__help__subcmd__convert)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 3 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__help__subcmd__help)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 3 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__help__subcmd__inspect)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 3 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__help__subcmd__lut)
            opts="show draw extract"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 3 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__help__subcmd__lut__subcmd__draw)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 4 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__help__subcmd__lut__subcmd__extract)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 4 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__help__subcmd__lut__subcmd__show)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 4 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__help__subcmd__man)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 3 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__help__subcmd__models)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 3 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__help__subcmd__probe)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 3 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__help__subcmd__profile)
            opts="show check import"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 3 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__help__subcmd__profile__subcmd__check)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 4 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__help__subcmd__profile__subcmd__import)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 4 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__help__subcmd__profile__subcmd__show)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 4 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__help__subcmd__push)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 3 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__help__subcmd__read__subcmd__otp)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 3 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__help__subcmd__replay)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 3 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__help__subcmd__status)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 3 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__help__subcmd__test__subcmd__pattern)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 3 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__inspect)
            opts="-m -o -q -v -b -h --model --mode --label --code --expect --corners --marked --junit --fit --rotate --flip --margin --tone --dither --background --gamma --contrast --saturation --invert --accent --edges --ink --json --quiet --verbose --bench --config --help"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 2 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                --model)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                -m)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                --mode)
                    COMPREPLY=($(compgen -W "full fast partial gray4" -- "${cur}"))
                    return 0
                    ;;
                --label)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --code)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --expect)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --corners)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --marked)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -o)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --junit)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --fit)
                    COMPREPLY=($(compgen -W "contain cover stretch none" -- "${cur}"))
                    return 0
                    ;;
                --rotate)
                    COMPREPLY=($(compgen -W "auto 0 90 180 270 fit-cw fit-ccw" -- "${cur}"))
                    return 0
                    ;;
                --flip)
                    COMPREPLY=($(compgen -W "none horizontal vertical both" -- "${cur}"))
                    return 0
                    ;;
                --margin)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --tone)
                    COMPREPLY=($(compgen -W "auto exact" -- "${cur}"))
                    return 0
                    ;;
                --dither)
                    COMPREPLY=($(compgen -W "auto none floyd-steinberg atkinson stucki burkes jarvis sierra bayer blue-noise" -- "${cur}"))
                    return 0
                    ;;
                --background)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --gamma)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --contrast)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --saturation)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --accent)
                    COMPREPLY=($(compgen -W "natural bold" -- "${cur}"))
                    return 0
                    ;;
                --edges)
                    COMPREPLY=($(compgen -W "crisp soft" -- "${cur}"))
                    return 0
                    ;;
                --ink)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --bench)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -b)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --config)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__lut)
            opts="-q -v -b -h --json --quiet --verbose --bench --config --help show draw extract help"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 2 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                --bench)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -b)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --config)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__lut__subcmd__draw)
            opts="-m -o -q -v -b -h --from --model --mode --at --range --chip --output --json --quiet --verbose --bench --config --help"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 3 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                --from)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --model)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                -m)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                --mode)
                    COMPREPLY=($(compgen -W "full fast partial gray4" -- "${cur}"))
                    return 0
                    ;;
                --at)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --range)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --chip)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --output)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -o)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --bench)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -b)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --config)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__lut__subcmd__extract)
            opts="-m -o -q -v -b -h --from --model --mode --at --range --chip --output --json --quiet --verbose --bench --config --help"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 3 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                --from)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --model)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                -m)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                --mode)
                    COMPREPLY=($(compgen -W "full fast partial gray4" -- "${cur}"))
                    return 0
                    ;;
                --at)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --range)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --chip)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --output)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -o)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --bench)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -b)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --config)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__lut__subcmd__help)
            opts="show draw extract help"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 3 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__lut__subcmd__help__subcmd__draw)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 4 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__lut__subcmd__help__subcmd__extract)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 4 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__lut__subcmd__help__subcmd__help)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 4 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__lut__subcmd__help__subcmd__show)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 4 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__lut__subcmd__show)
            opts="-m -q -v -b -h --from --model --mode --at --range --chip --json --quiet --verbose --bench --config --help"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 3 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                --from)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --model)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                -m)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                --mode)
                    COMPREPLY=($(compgen -W "full fast partial gray4" -- "${cur}"))
                    return 0
                    ;;
                --at)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --range)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --chip)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --bench)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -b)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --config)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__man)
            opts="-q -v -b -h --json --quiet --verbose --bench --config --help"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 2 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                --bench)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -b)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --config)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__models)
            opts="-q -v -b -h --all --json --quiet --verbose --bench --config --help"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 2 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                --bench)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -b)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --config)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__probe)
            opts="-m -a -q -v -b -h --model --adapter --bus --clock --pins --wait --busy-timeout --timeout --skip-family-check --trace --junit --json --quiet --verbose --bench --config --help"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 2 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                --model)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                -m)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                --adapter)
                    COMPREPLY=($(compgen -W "ftdi all sim" -- "${cur}"))
                    return 0
                    ;;
                -a)
                    COMPREPLY=($(compgen -W "ftdi all sim" -- "${cur}"))
                    return 0
                    ;;
                --bus)
                    COMPREPLY=($(compgen -W "4-wire 3-wire" -- "${cur}"))
                    return 0
                    ;;
                --clock)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --pins)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --wait)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --busy-timeout)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --timeout)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --trace)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --junit)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --bench)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -b)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --config)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__profile)
            opts="-q -v -b -h --json --quiet --verbose --bench --config --help show check import help"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 2 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                --bench)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -b)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --config)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__profile__subcmd__check)
            opts="-m -q -v -b -h --model --json --quiet --verbose --bench --config --help badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 3 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                --model)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                -m)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                --bench)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -b)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --config)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__profile__subcmd__help)
            opts="show check import help"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 3 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__profile__subcmd__help__subcmd__check)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 4 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__profile__subcmd__help__subcmd__help)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 4 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__profile__subcmd__help__subcmd__import)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 4 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__profile__subcmd__help__subcmd__show)
            opts=""
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 4 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__profile__subcmd__import)
            opts="-o -q -v -b -h --channels --bus --output --picture --controller --junit --json --quiet --verbose --bench --config --help"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 3 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                --channels)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --bus)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --output)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -o)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --picture)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --controller)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --junit)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --bench)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -b)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --config)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__profile__subcmd__show)
            opts="-m -q -v -b -h --model --json --quiet --verbose --bench --config --help badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 3 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                --model)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                -m)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                --bench)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -b)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --config)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__push)
            opts="-m -a -q -v -b -h --watch --interval --skip-unchanged --model --adapter --bus --clock --pins --wait --busy-timeout --timeout --skip-family-check --trace --junit --mode --lut --border --temperature --full-every --verify --expect-refresh --preview --camera --camera-timeout --corners --photo --marked --fit --rotate --flip --margin --tone --dither --background --gamma --contrast --saturation --invert --accent --edges --ink --json --quiet --verbose --bench --config --help"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 2 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                --interval)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --model)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                -m)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                --adapter)
                    COMPREPLY=($(compgen -W "ftdi all sim" -- "${cur}"))
                    return 0
                    ;;
                -a)
                    COMPREPLY=($(compgen -W "ftdi all sim" -- "${cur}"))
                    return 0
                    ;;
                --bus)
                    COMPREPLY=($(compgen -W "4-wire 3-wire" -- "${cur}"))
                    return 0
                    ;;
                --clock)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --pins)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --wait)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --busy-timeout)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --timeout)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --trace)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --junit)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --mode)
                    COMPREPLY=($(compgen -W "full fast partial gray4" -- "${cur}"))
                    return 0
                    ;;
                --lut)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --border)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --temperature)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --full-every)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --expect-refresh)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --preview)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --camera)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --camera-timeout)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --corners)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --photo)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --marked)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --fit)
                    COMPREPLY=($(compgen -W "contain cover stretch none" -- "${cur}"))
                    return 0
                    ;;
                --rotate)
                    COMPREPLY=($(compgen -W "auto 0 90 180 270 fit-cw fit-ccw" -- "${cur}"))
                    return 0
                    ;;
                --flip)
                    COMPREPLY=($(compgen -W "none horizontal vertical both" -- "${cur}"))
                    return 0
                    ;;
                --margin)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --tone)
                    COMPREPLY=($(compgen -W "auto exact" -- "${cur}"))
                    return 0
                    ;;
                --dither)
                    COMPREPLY=($(compgen -W "auto none floyd-steinberg atkinson stucki burkes jarvis sierra bayer blue-noise" -- "${cur}"))
                    return 0
                    ;;
                --background)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --gamma)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --contrast)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --saturation)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --accent)
                    COMPREPLY=($(compgen -W "natural bold" -- "${cur}"))
                    return 0
                    ;;
                --edges)
                    COMPREPLY=($(compgen -W "crisp soft" -- "${cur}"))
                    return 0
                    ;;
                --ink)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --bench)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -b)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --config)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__read__subcmd__otp)
            opts="-o -m -a -q -v -b -h --output --from --expect --hex --mode --model --adapter --bus --clock --pins --wait --busy-timeout --timeout --skip-family-check --trace --junit --json --quiet --verbose --bench --config --help"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 2 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                --output)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -o)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --from)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --expect)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --mode)
                    COMPREPLY=($(compgen -W "full fast partial gray4" -- "${cur}"))
                    return 0
                    ;;
                --model)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                -m)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                --adapter)
                    COMPREPLY=($(compgen -W "ftdi all sim" -- "${cur}"))
                    return 0
                    ;;
                -a)
                    COMPREPLY=($(compgen -W "ftdi all sim" -- "${cur}"))
                    return 0
                    ;;
                --bus)
                    COMPREPLY=($(compgen -W "4-wire 3-wire" -- "${cur}"))
                    return 0
                    ;;
                --clock)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --pins)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --wait)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --busy-timeout)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --timeout)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --trace)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --junit)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --bench)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -b)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --config)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__replay)
            opts="-m -q -v -b -h --channels --bus --model --preview --trace --junit --json --quiet --verbose --bench --config --help"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 2 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                --channels)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --bus)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --model)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                -m)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                --preview)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --trace)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --junit)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --bench)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -b)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --config)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__status)
            opts="-m -a -q -v -b -h --measure-vcom --model --adapter --bus --clock --pins --wait --busy-timeout --timeout --skip-family-check --trace --junit --json --quiet --verbose --bench --config --help"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 2 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                --model)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                -m)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                --adapter)
                    COMPREPLY=($(compgen -W "ftdi all sim" -- "${cur}"))
                    return 0
                    ;;
                -a)
                    COMPREPLY=($(compgen -W "ftdi all sim" -- "${cur}"))
                    return 0
                    ;;
                --bus)
                    COMPREPLY=($(compgen -W "4-wire 3-wire" -- "${cur}"))
                    return 0
                    ;;
                --clock)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --pins)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --wait)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --busy-timeout)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --timeout)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --trace)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --junit)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --bench)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -b)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --config)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
        epd__subcmd__test__subcmd__pattern)
            opts="-m -a -q -v -b -h --list --label --pitch --repeat --interval --rotate --flip --model --adapter --bus --clock --pins --wait --busy-timeout --timeout --skip-family-check --trace --junit --mode --lut --border --temperature --full-every --verify --expect-refresh --preview --camera --camera-timeout --corners --photo --marked --json --quiet --verbose --bench --config --help card target checkerboard hstripes vstripes gradient ghosting black white red yellow green blue orange dark-grey light-grey"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 2 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                --label)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --pitch)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --repeat)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --interval)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --rotate)
                    COMPREPLY=($(compgen -W "auto 0 90 180 270 fit-cw fit-ccw" -- "${cur}"))
                    return 0
                    ;;
                --flip)
                    COMPREPLY=($(compgen -W "none horizontal vertical both" -- "${cur}"))
                    return 0
                    ;;
                --model)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                -m)
                    COMPREPLY=($(compgen -W "badger2040 badger2350 crowpanel-1.54 crowpanel-2.13 crowpanel-2.9 crowpanel-3.7 depg0150bn depg0213bn depg0266bn depg0290bs depg0583bn ed040tc1 ed070ec1 ep81-spectra-1024x576 epd10in2g epd10in85 epd10in85g epd13in3b epd13in3E epd13in3k epd1in02 gdew0102t4 epd1in54_V2 epd1in54b gdew0154z04 epd1in54b_V2 epd1in54g epd1in64g epd2in13 gdeh0213b1 epd2in13_V2 gdeh0213b72 epd2in13_V3 epd2in13_V4 epd2in13b_V3 epd2in13b_V4 epd2in13bc gdew0213z16 epd2in13c gdew0213c38 epd2in13d epd2in13g epd2in13g_V2 epd2in15b epd2in15g epd2in36g epd2in66 epd2in66b epd2in66g gdey0266f51 epd2in7 gdew027w3 epd2in7_V2 epd2in7b gdew027c44 epd2in7b_V2 epd2in9 gdeh029a1 epd2in9_V2 gdem029t94 gdem029t94-v2 epd2in9b_V3 epd2in9b_V4 epd2in9bc gdew029z10 epd2in9c gdew029c32 epd2in9d epd2in9g epd3in0g epd3in52 epd3in52b epd3in5g epd3in6e epd3in7 ed037tc1 epd3in7g gdem037f51 epd3in97 epd4in01f epd4in0e gdep040e01 epd4in2 gdew042t2 epd4in26 epd4in2_V2 epd4in2b_V2-ssd epd4in2b_V2-uc epd4in2b_V2_old-uc epd4in2bc gdew042z15 epd4in2c gdew042c37 epd4in2g epd4in37g epd5in0 epd5in65f acep565 epd5in79 epd5in79b epd5in79g epd5in83 gdew0583t7 epd5in83_V2 epd5in83b_V2 epd5in83c gdew0583c64 epd5in83g epd7in3e epd7in3f acep730 epd7in3g epd7in5 gdew075t8 epd7in5_HD epd7in5_V2 epd7in5_V2_old epd7in5b_HD epd7in5b_V2 epd7in5b_V2_old epd7in5bc gdew075z09 epd7in5c gdew075c21 epd7in5h gde0213b1 gdeh0154d27 epd1in54 gdeh0154d67 gdeh0154z90 gdeh0213b73 gdeh0213z19 gdeh029z13 gdeh0576t81 gdeh075z90 gdeh116t91 gdem0154f51h gdem0213b74 gdem029c90 gdem035f51 gdem0397f81 gdem0397t81 gdem042f52 gdem075f52 gdem102t91 gdem1085t41 gdem1085t51 gdem133t91 gdem133z91 gdep015oc1 gdep0565d90 gdep073e01 gdeq031t10 gdeq0426t82 gdeq042z21 gdeq0583t31 gdeq0583z31 gdew0154c39 epd1in54c gdew0154m09 gdew0154m10 gdew0154t8 gdew0213i5f gdew0213m21 gdew0213t5d gdew026m01 gdew026t0 gdew029i6fd gdew029m06 gdew029t5 gdew029t5d gdew0371w7 gdew042m01 gdew0583t8 gdew0583z21 epd5in83bc gdew0583z83 gdew075t7 gdew075z08 gdew075z08-bw gdey0154d67 gdey0213b74 gdey0213f51 gdey0213f52 gdey0213z98 gdey0266f51h gdey0266f52h gdey0266t90 gdey0266z90 gdey027t91 gdey029f51 gdey029f51h gdey029t71h gdey029t94 gdey037t03 gdey0420f51 gdey042t81 gdey042z98 gdey0579f51 gdey0579t93 gdey0579z93 gdey073d46 gdey075t7 gdey075z08 gdey116f51 gdey116z91 gye042a87 inky-impression-13.3-spectra inky-impression-4 inky-impression-4-spectra inky-impression-5.7 inky-impression-7.3 inky-impression-7.3-spectra inky-phat-black inky-phat-jd79661 inky-phat-red inky-phat-red-ht inky-phat-ssd1608-black inky-phat-ssd1608-red inky-phat-ssd1608-yellow inky-phat-yellow inky-what-black inky-what-jd79668 inky-what-red inky-what-red-ht inky-what-ssd1683-black inky-what-ssd1683-red inky-what-ssd1683-yellow inky-what-yellow mde0154a152152rbw se0420nq04 solum-2.6-bwr solum-2.9-bw thinkink-154-grayscale4-m05 thinkink-154-tricolor-rw thinkink-213-grayscale4-mfgn thinkink-213-grayscale4-mfgn-colstart8 thinkink-213-grayscale4-t5 thinkink-213-quadcolor-ajhe5 thinkink-213-tricolor-mfgnr thinkink-213-tricolor-rw thinkink-266-grayscale4-mfgn thinkink-266-tricolor-mfgnr thinkink-290-grayscale4-eaamfgn thinkink-290-grayscale4-fpc7519 thinkink-290-mono-bn thinkink-290-tricolor-rh thinkink-290-tricolor-z94 thinkink-352-quadcolor-ajhe5 thinkink-370-mono-baamfgn thinkink-370-tricolor-babmfgnr thinkink-420-grayscale4-mfgn thinkink-420-mono-bn thinkink-420-tricolor-mfgnr thinkink-420-tricolor-rw thinkink-583-mono-aaamfgn thinkink-750-mono-aaamfgn thinkink-750-tricolor-aabmfgnr xteink-x3" -- "${cur}"))
                    return 0
                    ;;
                --adapter)
                    COMPREPLY=($(compgen -W "ftdi all sim" -- "${cur}"))
                    return 0
                    ;;
                -a)
                    COMPREPLY=($(compgen -W "ftdi all sim" -- "${cur}"))
                    return 0
                    ;;
                --bus)
                    COMPREPLY=($(compgen -W "4-wire 3-wire" -- "${cur}"))
                    return 0
                    ;;
                --clock)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --pins)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --wait)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --busy-timeout)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --timeout)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --trace)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --junit)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --mode)
                    COMPREPLY=($(compgen -W "full fast partial gray4" -- "${cur}"))
                    return 0
                    ;;
                --lut)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --border)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --temperature)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --full-every)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --expect-refresh)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --preview)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --camera)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --camera-timeout)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --corners)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --photo)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --marked)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --bench)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                -b)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                --config)
                    COMPREPLY=($(compgen -f "${cur}"))
                    return 0
                    ;;
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
    esac
}

if [[ "${BASH_VERSINFO[0]}" -eq 4 && "${BASH_VERSINFO[1]}" -ge 4 || "${BASH_VERSINFO[0]}" -gt 4 ]]; then
    complete -F _epd -o nosort -o bashdefault -o default epd
else
    complete -F _epd -o bashdefault -o default epd
fi
