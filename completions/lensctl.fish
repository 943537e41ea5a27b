# Print an optspec for argparse to handle cmd's options that are independent of any subcommand.
function __fish_lensctl_global_optspecs
    string join \n p/port= b/baud= a/address= m/model= c/camera= lens-table= video= grab= video-option= frame-rate= timeout= move-timeout= format= json n/dry-run trace no-wait no-verify send-only pad-replies q/quiet h/help V/version
end

function __fish_lensctl_needs_command
    # Figure out if the current invocation already has a command.
    set -l cmd (commandline -opc)
    set -e cmd[1]
    argparse -s (__fish_lensctl_global_optspecs) -- $cmd 2>/dev/null
    or return
    if set -q argv[1]
        # Also print the command, so this can be used to figure out what it is.
        echo $argv[1]
        return 1
    end
    return 0
end

function __fish_lensctl_using_subcommand
    set -l cmd (__fish_lensctl_needs_command)
    test -z "$cmd"
    and return 1
    contains -- $cmd[1] $argv
end

complete -c lensctl -n "__fish_lensctl_needs_command" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_needs_command" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_needs_command" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_needs_command" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_needs_command" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_needs_command" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_needs_command" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_needs_command" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_needs_command" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_needs_command" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_needs_command" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_needs_command" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_needs_command" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_needs_command" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_needs_command" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_needs_command" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_needs_command" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_needs_command" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_needs_command" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_needs_command" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_needs_command" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_needs_command" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_needs_command" -s V -l version -d 'Print version'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "zoom" -d 'Read the zoom, move it, or drive it'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "focus" -d 'Read the focus, set its mode, move it, or drive it'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "jog" -d 'Aim, zoom and focus from the keyboard, on a live screen'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "stop" -d 'Stop zoom, focus, pan and tilt, whoever started them'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "inquire" -d 'Read controls by name, or the state (also: get, status)'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "set" -d 'Change settings, in the order given, and read each back'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "do" -d 'Send any other command of the manual, by name'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "reg" -d 'List, read and write the registers in stored memory'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "preset" -d 'Save, recall or clear a preset'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "pan-tilt" -d 'Read where the head points, point it, or drive it'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "title" -d 'Write text over the picture'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "mask" -d 'Place, colour and switch the privacy masks, A to X'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "menu" -d 'Operate the on-screen menu'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "snapshot" -d 'Save what the camera sees now; needs --video or --grab'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "raw" -d 'Send bytes as they are, and explain each reply'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "monitor" -d 'Print the events that the camera sends, such as motion'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "run" -d 'Run a Rhai script, such as the zoom calibration'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "repl" -d 'Type script lines at a prompt, with history and completion'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "lens" -d 'Work with lens tables, captures and test charts, with no camera'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "settings" -d 'Save settings to a file, compare them, or apply them'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "provision" -d 'Give units an ID, baud rate and settings, and test them'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "ledger" -d 'List production records, report the yield, make backups'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "ports" -d 'List this computer\'s serial ports'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "detect" -d 'Find a camera\'s protocol, speed, address and model'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "probe" -d 'Compare a camera with its model, dump it, or draft a model file for it'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "models" -d 'List the camera models, or one model\'s controls and actions'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "decode" -d 'Say what packets or a capture mean; needs no port'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "sim" -d 'Serve a simulated camera, and print the port to use'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "completions" -d 'Print a shell\'s completion script'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "man" -d 'Print a manual page, or write them all'
complete -c lensctl -n "__fish_lensctl_needs_command" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -l speed -d 'The speed, from 0 (slowest) to 7' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -l focus -d 'Also move the focus: to a position, a distance such as 15m, or infinity; track uses the focus from the lens table' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -l for -d 'With tele or wide, stop after this time' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand zoom" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand focus" -l speed -d 'The speed for near and far, from 0 (slowest) to 7' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand focus" -l for -d 'With near or far, stop after this time' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand focus" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand focus" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand focus" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand focus" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand focus" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand focus" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand focus" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand focus" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand focus" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand focus" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand focus" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand focus" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand focus" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand focus" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand focus" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand focus" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand focus" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand focus" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand focus" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand focus" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand focus" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand focus" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand jog" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand jog" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand jog" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand jog" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand jog" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand jog" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand jog" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand jog" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand jog" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand jog" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand jog" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand jog" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand jog" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand jog" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand jog" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand jog" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand jog" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand jog" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand jog" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand jog" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand jog" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand jog" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand stop" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand stop" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand stop" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand stop" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand stop" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand stop" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand stop" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand stop" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand stop" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand stop" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand stop" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand stop" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand stop" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand stop" -l force -d 'Also end a script or any other command that is using the port, as Ctrl-C would'
complete -c lensctl -n "__fish_lensctl_using_subcommand stop" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand stop" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand stop" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand stop" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand stop" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand stop" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand stop" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand stop" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand stop" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -l watch -d 'Repeat at this interval, or every second; CSV adds the numeric columns NAME_value and NAME_raw' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -l count -d 'Stop watching after this many readings' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -l for -d 'Stop watching after this time' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -s o -l output -d 'Also write each row to this .csv, .json or .jsonl file' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -l all -d 'Read every readable control'
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -l reconnect -d 'Keep watching after a power cycle or an unplugged adapter; an empty row marks the gap'
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand inquire" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand set" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand set" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand set" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand set" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand set" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand set" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand set" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand set" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand set" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand set" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand set" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand set" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand set" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand set" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand set" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand set" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand set" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand set" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand set" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand set" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand set" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand set" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand do" -l for -d 'Stop a continuous move after this time' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand do" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand do" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand do" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand do" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand do" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand do" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand do" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand do" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand do" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand do" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand do" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand do" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand do" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand do" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand do" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand do" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand do" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand do" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand do" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand do" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand do" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand do" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand reg" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand reg" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand reg" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand reg" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand reg" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand reg" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand reg" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand reg" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand reg" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand reg" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand reg" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand reg" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand reg" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand reg" -l restart -d 'With set, restart the camera, reconnect, and check that it kept the value'
complete -c lensctl -n "__fish_lensctl_using_subcommand reg" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand reg" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand reg" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand reg" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand reg" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand reg" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand reg" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand reg" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand reg" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand preset" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand preset" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand preset" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand preset" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand preset" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand preset" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand preset" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand preset" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand preset" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand preset" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand preset" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand preset" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand preset" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand preset" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand preset" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand preset" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand preset" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand preset" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand preset" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand preset" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand preset" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand preset" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -l speed -d 'The speed in the model\'s own steps; a second number is the tilt speed' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -l for -d 'With a direction, stop after this time' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -l relative -d 'Treat the angles as relative to the current position'
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand pan-tilt" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -l line -d 'The line, from 0 at the top [default: 0, or every line with --show, --hide and --clear]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -l column -d 'The column, from 0 at the left' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -l color -d 'The colour of the text' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -l blink -d 'Make the text blink'
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -l show -d 'Show the title that is stored'
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -l hide -d 'Hide the title without erasing it'
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -l clear -d 'Erase the title'
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand title" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -l size -d 'The mask\'s size in even numbers, where the whole screen is 160x120 or 160x90' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -l at -d 'Fix the mask to the screen, this far from its centre [default: it follows pan, tilt and zoom]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -l others -d 'The colour of the masks that are not named [default: black]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand mask" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand menu" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand menu" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand menu" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand menu" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand menu" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand menu" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand menu" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand menu" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand menu" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand menu" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand menu" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand menu" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand menu" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand menu" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand menu" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand menu" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand menu" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand menu" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand menu" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand menu" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand menu" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand menu" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand snapshot" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand snapshot" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand snapshot" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand snapshot" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand snapshot" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand snapshot" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand snapshot" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand snapshot" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand snapshot" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand snapshot" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand snapshot" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand snapshot" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand snapshot" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand snapshot" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand snapshot" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand snapshot" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand snapshot" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand snapshot" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand snapshot" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand snapshot" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand snapshot" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand snapshot" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand raw" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand raw" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand raw" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand raw" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand raw" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand raw" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand raw" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand raw" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand raw" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand raw" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand raw" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand raw" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand raw" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand raw" -l checksum -d 'Append the check byte of C5 or Pelco'
complete -c lensctl -n "__fish_lensctl_using_subcommand raw" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand raw" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand raw" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand raw" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand raw" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand raw" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand raw" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand raw" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand raw" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand monitor" -l count -d 'Stop after this many messages' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand monitor" -l for -d 'Stop after this long' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand monitor" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand monitor" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand monitor" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand monitor" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand monitor" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand monitor" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand monitor" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand monitor" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand monitor" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand monitor" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand monitor" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand monitor" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand monitor" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand monitor" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand monitor" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand monitor" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand monitor" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand monitor" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand monitor" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand monitor" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand monitor" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand monitor" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -s e -l eval -d 'Run this code instead of a file' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -s o -l output -d 'Write the records to this .csv, .json or .jsonl file as they come' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -l report -d 'Write a self-contained HTML report with the verdict, checks, rows and plots' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -l pictures -d 'A folder in which the script may save pictures; zoom-calibration writes a capture there' -r -f -a "(__fish_complete_directories)"
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -l measure -d 'A shell command that prints one number, for measure(); the zoom position is in LENSCTL_ZOOM' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -l measure-timeout -d 'How long the --measure command may take [default: the same as --move-timeout]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -l list -d 'List the bundled scripts'
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -l describe -d 'Say what the script does and which arguments it takes'
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -l source -d 'Print the script, to start your own from it'
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -l reference -d 'Print the reference of script functions'
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -l definitions -d 'Print a .d.rhai file for editors'
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand run" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -l pictures -d 'A folder in which save_picture() may write' -r -f -a "(__fish_complete_directories)"
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -l measure -d 'A shell command that prints one number, for measure(); the zoom position is in LENSCTL_ZOOM' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -l measure-timeout -d 'How long the --measure command may take [default: the same as --move-timeout]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -l rpc -d 'For another program: answer each input with one line of JSON, {"ok":…} or {"error":{…}}'
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand repl" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -f -a "solve" -d 'Compute a zoom calibration from saved pictures'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -f -a "show" -d 'Print a lens table\'s rows, or interpolate between them'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -f -a "compare" -d 'Say how one table\'s ratios and focus differ from another\'s'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -f -a "merge" -d 'Average the lens tables of several units, and show their spread'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -f -a "export" -d 'Write a table for OpenCV, ROS, C or lensctl itself'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -f -a "chart" -d 'Draw a chart to print, for `run inspection`'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -f -a "mtf" -d 'Measure the sharpness of the slanted edges in a picture'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -f -a "summary" -d 'Compare the results of many units, and name those that stand out'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and not __fish_seen_subcommand_from solve show compare merge export chart mtf summary help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from solve" -s o -l output -d 'Write the lens table to this .csv, .json or .jsonl file' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from solve" -l report -d 'Write a self-contained HTML report with the verdict, checks, rows and plots' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from solve" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from solve" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from solve" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from solve" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from solve" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from solve" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from solve" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from solve" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from solve" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from solve" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from solve" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from solve" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from solve" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from solve" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from solve" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from solve" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from solve" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from solve" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from solve" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from solve" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from solve" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from solve" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from show" -l at -d 'Print one row, for a zoom such as 7.5x, 12deg or 0x38B3' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from show" -l step -d 'Print rows that are this many counts apart' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from show" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from show" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from show" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from show" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from show" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from show" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from show" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from show" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from show" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from show" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from show" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from show" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from show" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from show" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from show" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from show" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from show" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from show" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from show" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from show" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from show" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from show" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from compare" -l tolerance -d 'Exit with 1 if a ratio differs by more than this, in per cent' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from compare" -s o -l output -d 'Also write the rows to this file, which a calibration takes as correction=FILE' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from compare" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from compare" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from compare" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from compare" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from compare" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from compare" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from compare" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from compare" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from compare" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from compare" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from compare" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from compare" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from compare" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from compare" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from compare" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from compare" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from compare" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from compare" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from compare" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from compare" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from compare" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from compare" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from merge" -s o -l output -d 'Also write the rows to this file, which is a lens table if it is a .csv' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from merge" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from merge" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from merge" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from merge" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from merge" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from merge" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from merge" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from merge" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from merge" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from merge" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from merge" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from merge" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from merge" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from merge" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from merge" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from merge" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from merge" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from merge" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from merge" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from merge" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from merge" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from merge" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -l as -d 'The format to write' -r -f -a "opencv\t'YAML with a camera matrix and distortion, for OpenCV and ROS'
c\t'A header with arrays and lookups, for C and C++'
model\t'A model file for lensctl'"
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -l at -d 'For opencv: the zoom, such as 10x, 12deg or 0x38B3' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -l step -d 'The spacing of zoom positions, in counts: opencv writes a file for each, and c a row for each' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -l name -d 'For c: the prefix of the identifiers [default: lens]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -s o -l output -d 'The file to write, with %d for the position if there are several [default: standard output]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from export" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from chart" -l size -d 'The size of the paper' -r -f -a "A0\t''
A1\t''
A2\t''
A3\t''
A4\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from chart" -s o -l output -d 'The SVG file to write [default: standard output]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from chart" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from chart" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from chart" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from chart" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from chart" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from chart" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from chart" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from chart" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from chart" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from chart" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from chart" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from chart" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from chart" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from chart" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from chart" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from chart" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from chart" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from chart" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from chart" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from chart" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from chart" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from chart" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -l region -d 'Measure only the one edge in this part of the picture, in pixels' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -l gamma -d 'The picture\'s gamma; 1 if its values are linear' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -s o -l output -d 'Also write the rows to this .csv, .json or .jsonl file' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from mtf" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from summary" -s o -l output -d 'Also write the rows to this .csv, .json or .jsonl file' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from summary" -l report -d 'Write a self-contained HTML report, with the curves of all units in each plot' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from summary" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from summary" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from summary" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from summary" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from summary" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from summary" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from summary" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from summary" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from summary" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from summary" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from summary" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from summary" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from summary" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from summary" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from summary" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from summary" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from summary" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from summary" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from summary" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from summary" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from summary" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from summary" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from help" -f -a "solve" -d 'Compute a zoom calibration from saved pictures'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from help" -f -a "show" -d 'Print a lens table\'s rows, or interpolate between them'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from help" -f -a "compare" -d 'Say how one table\'s ratios and focus differ from another\'s'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from help" -f -a "merge" -d 'Average the lens tables of several units, and show their spread'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from help" -f -a "export" -d 'Write a table for OpenCV, ROS, C or lensctl itself'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from help" -f -a "chart" -d 'Draw a chart to print, for `run inspection`'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from help" -f -a "mtf" -d 'Measure the sharpness of the slanted edges in a picture'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from help" -f -a "summary" -d 'Compare the results of many units, and name those that stand out'
complete -c lensctl -n "__fish_lensctl_using_subcommand lens; and __fish_seen_subcommand_from help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c lensctl -n "__fish_lensctl_using_subcommand settings" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand settings" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand settings" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand settings" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand settings" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand settings" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand settings" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand settings" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand settings" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand settings" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand settings" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand settings" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand settings" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand settings" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand settings" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand settings" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand settings" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand settings" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand settings" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand settings" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand settings" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand settings" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l recipe -d 'A TOML file with any of these options and the station\'s bays; flags override the file' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l serial -d 'The unit\'s serial number, when you run a single unit' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l id -d 'Give this ID to a single unit' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l ids -d 'Give each unit the lowest free ID in this range, both ends included' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l new-baud -d 'Change each unit\'s baud rate to this value' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l test -d 'A script that each unit must pass, such as end-of-line' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l ledger -d 'An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l serial-pattern -d 'A regular expression that the whole scan must match; a group (?<serial>…) extracts the serial' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l count -d 'End the loop after this many units' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l settings -d 'Write these settings to each unit; `settings dump` makes the file' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l manifest -d 'A CSV or xlsx file with a row for each unit; its columns can be port, id, baud, serial and any setting' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l blank-id -d 'Treat a unit with this factory ID as new, like a unit with ID 0; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l power-cycle -d 'A shell command that switches a unit off and on; the port is in LENSCTL_PORT' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l boot-timeout -d 'How long a unit may take to start [default: 15s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l test-arg -d 'An argument for the test; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l measure -d 'A shell command that prints one number, for the test\'s measure()' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l pictures -d 'A folder in which the test may save pictures; each attempt gets a subfolder' -r -f -a "(__fish_complete_directories)"
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l max-attempts -d 'Refuse a unit that has failed its test this many times; --force overrides the limit' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l reason -d 'The reason for this run, to record in the ledger' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l after -d 'A shell command that gets each record as JSON on standard input, such as a label printer' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l lot -d 'The lot or work order, to record in the ledger' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l operator -d 'The operator\'s name, to record in the ledger' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l station -d 'This station\'s name in the ledger [default: the computer\'s name]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l loop -d 'Keep running, and work on each unit that is put into a bay'
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l load-first -d 'With --loop, scan each label after its unit is put in; any other scan is rejected'
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l scan -d 'Read each unit\'s serial number from standard input; with several bays, scan the bay\'s name first'
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l trial -d 'Only run the test, for a golden unit or a gauge study; recorded, but not counted in the yield'
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l retest -d 'Test a unit that has already passed, such as a customer return; the unit keeps its ID'
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l new-board -d 'Write a unit\'s old ID to its new, blank main board; needs --serial and --reason'
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l force -d 'Work on a unit that was refused; with --ids, a known unit can get a new ID unless you add --retest'
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l audit -d 'Check that a finished unit still matches the ledger and the options; runs no test, and writes nothing'
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l check-bays -d 'Find crossed cables: move one unit from bay to bay to check each port, relay and video; stores nothing'
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand provision" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -f -a "list" -d 'List the attempts, oldest first'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -f -a "show" -d 'Show one unit\'s state and history'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -f -a "report" -d 'Report the yield, failures, cycle time and the spread of measurements'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -f -a "init" -d 'Create a ledger, or upgrade an old one'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -f -a "backup" -d 'Back up the ledger to an SQLite file'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -f -a "restore" -d 'Make a working ledger from a backup'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -f -a "check" -d 'Check the ledger for damage, and for duplicate IDs and serials'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -f -a "import" -d 'Reserve the IDs and serials of units that have already shipped'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -f -a "scrap" -d 'Mark a unit as scrapped, so that every station refuses it'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -f -a "note" -d 'Add a note to a unit\'s history'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -f -a "resend" -d 'Send a unit\'s last record again, for example to reprint a label'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and not __fish_seen_subcommand_from list show report init backup restore check import scrap note resend help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l id -d 'Only this ID, or the IDs in a range FIRST..LAST' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l serial -d 'Only this serial number' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l station -d 'Only attempts at this station' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l operator -d 'Only attempts by this operator' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l lot -d 'Only attempts in this lot' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l since -d 'Only attempts since this time: 8h (ago), 06:00, today or 2026-12-21T06:00+01:00; a date with no zone is UTC' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l until -d 'Only attempts before this time, written as for --since' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l result -d 'Only attempts with this result' -r -f -a "pass\t''
fail\t''
error\t''
unfinished\t''
scrapped\t''
imported\t''
note\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -s o -l output -d 'Write the rows to this .csv, .json or .jsonl file' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l recipe -d 'Use the ledger that this recipe names' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l ledger -d 'An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l latest -d 'Only each unit\'s last attempt'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l pending -d 'Only the records that the --after command has not accepted yet'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l measurements -d 'Print a row for each check of each test, instead of each attempt'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from list" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -s o -l output -d 'Write the rows of the unit\'s last test to this .csv, .json or .jsonl file' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -l report -d 'Write a certificate of the unit\'s last pass; if the unit has no valid pass, the page says why and the exit code is 1' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -l recipe -d 'Use the ledger that this recipe names' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -l ledger -d 'An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from show" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -l id -d 'Only this ID, or the IDs in a range FIRST..LAST' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -l serial -d 'Only this serial number' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -l station -d 'Only attempts at this station' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -l operator -d 'Only attempts by this operator' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -l lot -d 'Only attempts in this lot' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -l since -d 'Only attempts since this time: 8h (ago), 06:00, today or 2026-12-21T06:00+01:00; a date with no zone is UTC' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -l until -d 'Only attempts before this time, written as for --since' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -l report -d 'Also write a self-contained HTML page with plots' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -l recipe -d 'Use the ledger that this recipe names' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -l ledger -d 'An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from report" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from init" -l recipe -d 'Use the ledger that this recipe names' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from init" -l ledger -d 'An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from init" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from init" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from init" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from init" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from init" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from init" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from init" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from init" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from init" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from init" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from init" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from init" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from init" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from init" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from init" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from init" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from init" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from init" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from init" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from init" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from init" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from init" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from backup" -l recipe -d 'Use the ledger that this recipe names' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from backup" -l ledger -d 'An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from backup" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from backup" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from backup" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from backup" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from backup" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from backup" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from backup" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from backup" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from backup" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from backup" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from backup" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from backup" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from backup" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from backup" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from backup" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from backup" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from backup" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from backup" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from backup" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from backup" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from backup" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from backup" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -l skip-to -d 'Continue from this ID, which must be above every ID assigned so far; repeat for each range of IDs' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -l recipe -d 'Use the ledger that this recipe names' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -l ledger -d 'An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from restore" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from check" -l recipe -d 'Use the ledger that this recipe names' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from check" -l ledger -d 'An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from check" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from check" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from check" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from check" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from check" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from check" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from check" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from check" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from check" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from check" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from check" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from check" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from check" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from check" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from check" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from check" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from check" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from check" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from check" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from check" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from check" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from check" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -l lot -d 'The lot or work order, to record in the ledger' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -l station -d 'The station\'s name, to record in the ledger [default: the computer\'s name]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -l operator -d 'Your name, to record in the ledger' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -l recipe -d 'Use the ledger that this recipe names' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -l ledger -d 'An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from import" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -l reason -d 'The reason, to record in the ledger' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -l station -d 'The station\'s name, to record in the ledger [default: the computer\'s name]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -l operator -d 'Your name, to record in the ledger' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -l recipe -d 'Use the ledger that this recipe names' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -l ledger -d 'An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -l undo -d 'Reverse a scrap; the unit must then pass again'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from scrap" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -l station -d 'The station\'s name, to record in the ledger [default: the computer\'s name]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -l operator -d 'Your name, to record in the ledger' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -l recipe -d 'Use the ledger that this recipe names' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -l ledger -d 'An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from note" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -l after -d 'The command that gets the record [default: the recipe\'s `after`; with neither, the unit\'s station sends the record]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -l recipe -d 'Use the ledger that this recipe names' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -l ledger -d 'An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from resend" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from help" -f -a "list" -d 'List the attempts, oldest first'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from help" -f -a "show" -d 'Show one unit\'s state and history'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from help" -f -a "report" -d 'Report the yield, failures, cycle time and the spread of measurements'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from help" -f -a "init" -d 'Create a ledger, or upgrade an old one'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from help" -f -a "backup" -d 'Back up the ledger to an SQLite file'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from help" -f -a "restore" -d 'Make a working ledger from a backup'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from help" -f -a "check" -d 'Check the ledger for damage, and for duplicate IDs and serials'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from help" -f -a "import" -d 'Reserve the IDs and serials of units that have already shipped'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from help" -f -a "scrap" -d 'Mark a unit as scrapped, so that every station refuses it'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from help" -f -a "note" -d 'Add a note to a unit\'s history'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from help" -f -a "resend" -d 'Send a unit\'s last record again, for example to reprint a label'
complete -c lensctl -n "__fish_lensctl_using_subcommand ledger; and __fish_seen_subcommand_from help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c lensctl -n "__fish_lensctl_using_subcommand ports" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ports" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ports" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ports" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ports" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ports" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ports" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand ports" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ports" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ports" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ports" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ports" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand ports" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand ports" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand ports" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand ports" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand ports" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand ports" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand ports" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand ports" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand ports" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand ports" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand detect" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand detect" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand detect" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand detect" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand detect" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand detect" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand detect" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand detect" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand detect" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand detect" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand detect" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand detect" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand detect" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand detect" -l all -d 'List every camera on the serial line, not only the first'
complete -c lensctl -n "__fish_lensctl_using_subcommand detect" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand detect" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand detect" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand detect" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand detect" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand detect" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand detect" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand detect" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand detect" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -l output -d 'Write the requests, replies and times, which -p sim:FILE.json plays' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -l draft -d 'Write a new model file for this camera; moves the zoom and the focus, to measure them' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -l scan -d 'Also try inquiries that the model lacks'
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -l exercise -d 'Also set and restore each control that wears no memory, and find the ends of zoom and focus'
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand probe" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand models" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand models" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand models" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand models" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand models" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand models" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand models" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand models" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand models" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand models" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand models" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand models" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand models" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand models" -l markdown -d 'Print the model\'s reference page, with packets and what is inferred'
complete -c lensctl -n "__fish_lensctl_using_subcommand models" -l source -d 'Print the source file of a bundled model or family'
complete -c lensctl -n "__fish_lensctl_using_subcommand models" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand models" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand models" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand models" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand models" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand models" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand models" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand models" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand models" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand decode" -s f -l file -d 'A trace, a log, a hex dump, a logic analyser\'s CSV, a pcap or pcapng file, or raw bytes' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand decode" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand decode" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand decode" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand decode" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand decode" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand decode" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand decode" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand decode" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand decode" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand decode" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand decode" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand decode" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand decode" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand decode" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand decode" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand decode" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand decode" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand decode" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand decode" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand decode" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand decode" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand decode" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -l link -d 'Create a symbolic link at this path to the pseudo-terminal' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -l listen -d 'tcp://[HOST]:PORT, udp://[HOST][:PORT] or udp-raw://[HOST]:PORT [default host: 127.0.0.1]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -l fault -d 'Switch on a fault, as in loss:0.1; --help lists them' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand sim" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c lensctl -n "__fish_lensctl_using_subcommand completions" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand completions" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand completions" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand completions" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand completions" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand completions" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand completions" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand completions" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand completions" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand completions" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand completions" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand completions" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand completions" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand completions" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand completions" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand completions" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand completions" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand completions" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand completions" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand completions" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand completions" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand completions" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand man" -l out -d 'Write every page into this folder' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand man" -s p -l port -d 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand man" -s b -l baud -d 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand man" -s a -l address -d 'The camera\'s address [default: 1, or 0 on the SSD-AF203]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand man" -s m -l model -d 'A model\'s name or file [default: ask the camera] [env: LENSCTL_MODEL]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand man" -s c -l camera -d 'Use the options of this profile in lensctl/config.toml' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand man" -l lens-table -d 'Use this measured zoom table instead of the table from the manual' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand man" -l video -d 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]' -r -F
complete -c lensctl -n "__fish_lensctl_using_subcommand man" -l grab -d 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand man" -l video-option -d 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand man" -l frame-rate -d 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand man" -l timeout -d 'How long to wait for a reply [default: 500ms]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand man" -l move-timeout -d 'How long to wait for a move [default: 30s]' -r
complete -c lensctl -n "__fish_lensctl_using_subcommand man" -l format -d 'The output format [default: table on a terminal, plain in a pipe]' -r -f -a "table\t''
plain\t''
json\t''
csv\t''"
complete -c lensctl -n "__fish_lensctl_using_subcommand man" -l json -d 'Short for --format json'
complete -c lensctl -n "__fish_lensctl_using_subcommand man" -s n -l dry-run -d 'Print the packets instead of sending them; needs --model'
complete -c lensctl -n "__fish_lensctl_using_subcommand man" -l trace -d 'Show every packet sent and received, on standard error'
complete -c lensctl -n "__fish_lensctl_using_subcommand man" -l no-wait -d 'Return once the camera has accepted the command'
complete -c lensctl -n "__fish_lensctl_using_subcommand man" -l no-verify -d 'Do not read values back to verify them'
complete -c lensctl -n "__fish_lensctl_using_subcommand man" -l send-only -d 'Send each command once and do not wait, for a connection that carries no replies'
complete -c lensctl -n "__fish_lensctl_using_subcommand man" -l pad-replies -d 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks'
complete -c lensctl -n "__fish_lensctl_using_subcommand man" -s q -l quiet -d 'Hide progress bars and confirmation messages'
complete -c lensctl -n "__fish_lensctl_using_subcommand man" -s h -l help -d 'Print help'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "zoom" -d 'Read the zoom, move it, or drive it'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "focus" -d 'Read the focus, set its mode, move it, or drive it'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "jog" -d 'Aim, zoom and focus from the keyboard, on a live screen'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "stop" -d 'Stop zoom, focus, pan and tilt, whoever started them'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "inquire" -d 'Read controls by name, or the state (also: get, status)'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "set" -d 'Change settings, in the order given, and read each back'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "do" -d 'Send any other command of the manual, by name'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "reg" -d 'List, read and write the registers in stored memory'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "preset" -d 'Save, recall or clear a preset'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "pan-tilt" -d 'Read where the head points, point it, or drive it'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "title" -d 'Write text over the picture'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "mask" -d 'Place, colour and switch the privacy masks, A to X'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "menu" -d 'Operate the on-screen menu'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "snapshot" -d 'Save what the camera sees now; needs --video or --grab'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "raw" -d 'Send bytes as they are, and explain each reply'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "monitor" -d 'Print the events that the camera sends, such as motion'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "run" -d 'Run a Rhai script, such as the zoom calibration'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "repl" -d 'Type script lines at a prompt, with history and completion'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "lens" -d 'Work with lens tables, captures and test charts, with no camera'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "settings" -d 'Save settings to a file, compare them, or apply them'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "provision" -d 'Give units an ID, baud rate and settings, and test them'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "ledger" -d 'List production records, report the yield, make backups'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "ports" -d 'List this computer\'s serial ports'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "detect" -d 'Find a camera\'s protocol, speed, address and model'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "probe" -d 'Compare a camera with its model, dump it, or draft a model file for it'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "models" -d 'List the camera models, or one model\'s controls and actions'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "decode" -d 'Say what packets or a capture mean; needs no port'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "sim" -d 'Serve a simulated camera, and print the port to use'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "completions" -d 'Print a shell\'s completion script'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "man" -d 'Print a manual page, or write them all'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and not __fish_seen_subcommand_from zoom focus jog stop inquire set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and __fish_seen_subcommand_from lens" -f -a "solve" -d 'Compute a zoom calibration from saved pictures'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and __fish_seen_subcommand_from lens" -f -a "show" -d 'Print a lens table\'s rows, or interpolate between them'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and __fish_seen_subcommand_from lens" -f -a "compare" -d 'Say how one table\'s ratios and focus differ from another\'s'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and __fish_seen_subcommand_from lens" -f -a "merge" -d 'Average the lens tables of several units, and show their spread'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and __fish_seen_subcommand_from lens" -f -a "export" -d 'Write a table for OpenCV, ROS, C or lensctl itself'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and __fish_seen_subcommand_from lens" -f -a "chart" -d 'Draw a chart to print, for `run inspection`'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and __fish_seen_subcommand_from lens" -f -a "mtf" -d 'Measure the sharpness of the slanted edges in a picture'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and __fish_seen_subcommand_from lens" -f -a "summary" -d 'Compare the results of many units, and name those that stand out'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and __fish_seen_subcommand_from ledger" -f -a "list" -d 'List the attempts, oldest first'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and __fish_seen_subcommand_from ledger" -f -a "show" -d 'Show one unit\'s state and history'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and __fish_seen_subcommand_from ledger" -f -a "report" -d 'Report the yield, failures, cycle time and the spread of measurements'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and __fish_seen_subcommand_from ledger" -f -a "init" -d 'Create a ledger, or upgrade an old one'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and __fish_seen_subcommand_from ledger" -f -a "backup" -d 'Back up the ledger to an SQLite file'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and __fish_seen_subcommand_from ledger" -f -a "restore" -d 'Make a working ledger from a backup'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and __fish_seen_subcommand_from ledger" -f -a "check" -d 'Check the ledger for damage, and for duplicate IDs and serials'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and __fish_seen_subcommand_from ledger" -f -a "import" -d 'Reserve the IDs and serials of units that have already shipped'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and __fish_seen_subcommand_from ledger" -f -a "scrap" -d 'Mark a unit as scrapped, so that every station refuses it'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and __fish_seen_subcommand_from ledger" -f -a "note" -d 'Add a note to a unit\'s history'
complete -c lensctl -n "__fish_lensctl_using_subcommand help; and __fish_seen_subcommand_from ledger" -f -a "resend" -d 'Send a unit\'s last record again, for example to reprint a label'

function __fish_lensctl_offers
    switch $argv[1]
        case '--model'; string split -- ' ' 'cr-n300 cr-n500 eh4300 eh4300-x10 eh4300-x12 evi-d70 fcb-er8530 fcb-ev7500 fcb-ev7520 fcb-ev7520a fcb-ev9500l fcb-ev9520l fcb-ex20d fcb-ex20dp mlc-x3 mlc120 mlc210 mlc212 mlc220 mlc230 mlc235 mlc250 pelco-d pelco-p ptzoptics-g2 ssd-af203 tamron-mp3010m visca'
        case '--test'; string split -- ' ' 'burn-in end-of-line exposure-sweep flat-field focus-tracking inspection preset-repeatability zoom-calibration zoom-speed'
        case '-m'; string split -- ' ' 'cr-n300 cr-n500 eh4300 eh4300-x10 eh4300-x12 evi-d70 fcb-er8530 fcb-ev7500 fcb-ev7520 fcb-ev7520a fcb-ev9500l fcb-ev9520l fcb-ex20d fcb-ex20dp mlc-x3 mlc120 mlc210 mlc212 mlc220 mlc230 mlc235 mlc250 pelco-d pelco-p ptzoptics-g2 ssd-af203 tamron-mp3010m visca'
        case 'ae-adapt='; string split -- ' ' 'off on'
        case 'ae-scene='; string split -- ' ' 'indoor outdoor'
        case 'af-mode='; string split -- ' ' 'interval normal zoom-trigger'
        case 'af-sensitivity='; string split -- ' ' 'high low middle normal'
        case 'alarm-mode='; string split -- ' ' 'day-night exposure exposure-following focus focus-and-exposure focus-and-exposure-following focus-following focus-following-and-exposure focus-following-and-exposure-following focus-following-or-exposure focus-following-or-exposure-following focus-or-exposure focus-or-exposure-following'
        case 'alarm='; string split -- ' ' 'off on'
        case 'auto-icr-reports='; string split -- ' ' 'off on'
        case 'auto-icr='; string split -- ' ' 'color off on'
        case 'auto-power-off='; string split -- ' ' 'off'
        case 'backlight-auto='; string split -- ' ' 'off on'
        case 'backlight-switch='; string split -- ' ' 'off on toggle'
        case 'backlight='; string split -- ' ' 'auto off on super'
        case 'baud='; string split -- ' ' '115200 19200 38400 57600 9600'
        case 'black-level='; string split -- ' ' 'down up'
        case 'blue-gain='; string split -- ' ' 'down reset up'
        case 'brightness='; string split -- ' ' 'down reset up'
        case 'clock-display='; string split -- ' ' 'off on'
        case 'color-enhance='; string split -- ' ' 'off on'
        case 'color-gain='; string split -- ' ' 'down up'
        case 'color-hue='; string split -- ' ' 'down up'
        case 'color-matrix='; string split -- ' ' 'neutral video'
        case 'color-temperature='; string split -- ' ' 'down reset up'
        case 'completions'; string split -- ' ' 'bash fish powershell zsh'
        case 'day-night='; string split -- ' ' 'ae auto cds day external night'
        case 'defog='; string split -- ' ' 'auto high level0 level1 level2 level3 low mid off'
        case 'detail-bandwidth='; string split -- ' ' 'broad low mid standard wide'
        case 'detail-mode='; string split -- ' ' 'auto manual'
        case 'digital-pan-tilt='; string split -- ' ' 'off on'
        case 'digital-zoom-max='; string split -- ' ' '10x 11x 12x 1x 2x 3x 4x 5x 6x 7x 8x 9x'
        case 'digital-zoom-mode='; string split -- ' ' 'combined separate'
        case 'digital-zoom-position='; string split -- ' ' '10x 11x 12x 1x 2x 3x 4x 5x 6x 7x 8x 9x toggle'
        case 'digital-zoom='; string split -- ' ' 'off on super-resolution toggle'
        case 'display-items='; string split -- ' ' 'id opening-title status title zoom'
        case 'display='; string split -- ' ' 'off on toggle'
        case 'do'; string split -- ' ' 'address-set blemish-scan cancel clear clear-all command digital-zoom-stop digital-zoom-tele digital-zoom-wide display-item exposure-comp-fine-down exposure-comp-fine-up focus-calibrate focus-far focus-infinity focus-near focus-once focus-once-quick focus-scan focus-step-far focus-step-near focus-stop id-mode-off iris-close iris-open iris-stop key key-down lens-init lens-to mask-colors mask-fixed mask-size menu-key menu-page pan-tilt-by pan-tilt-down pan-tilt-down-left pan-tilt-down-right pan-tilt-home pan-tilt-left pan-tilt-limit pan-tilt-limit-clear pan-tilt-reset pan-tilt-right pan-tilt-stop pan-tilt-to pan-tilt-up pan-tilt-up-left pan-tilt-up-right preset-clear preset-recall preset-save preset-zoom reset-settings restart save-settings sharpness-fine-down sharpness-fine-up slot-recall slot-zoom title-clear title-hide title-show title-style title-text trace-delete trace-play trace-prepare trace-record trace-stop v-phase-down v-phase-up wb-trigger zoom-stop zoom-tele zoom-to zoom-wide zoom-without-af'
        case 'exposure-comp-fine='; string split -- ' ' 'reset'
        case 'exposure-comp-mode='; string split -- ' ' 'off on'
        case 'exposure-comp='; string split -- ' ' '-2EV 0EV 2EV down reset up'
        case 'exposure-mode='; string split -- ' ' 'auto bright gain-priority iris-priority manual shutter-priority'
        case 'extended-mode='; string split -- ' ' 'auto-icr color exposure-comp sharpness'
        case 'extended-shutter='; string split -- ' ' '1/1 1/15 1/2 1/30 1/4 1/8 off'
        case 'flickerless='; string split -- ' ' '50Hz 60Hz off on toggle'
        case 'flip='; string split -- ' ' 'off on'
        case 'focus'; string split -- ' ' 'auto far infinity manual near once sharpest stop'
        case 'focus-far-limit='; string split -- ' ' '10m 2m 3m 5m infinity'
        case 'focus-lock='; string split -- ' ' 'off on'
        case 'focus-mode='; string split -- ' ' 'auto manual push-auto toggle'
        case 'focus-near-limit='; string split -- ' ' '1.5m 10cm 10m 1cm 1m 2m 30cm 3m 50cm 5m'
        case 'focus-near-position='; string split -- ' ' '1.2m 1.3m 1.4m 1.5m 1.65m 1.7m 10cm 10m 11cm 12m 15cm 1cm 1m 2.1cm 2.3cm 2.4m 2.5m 20cm 20m 29cm 2m 3.1m 3.5m 3.8cm 30cm 33cm 35cm 38cm 3m 4.2m 4.5m 4.7cm 45cm 4m 61cm 6m 7cm 80cm 8cm 8m infinity'
        case 'focus-reports='; string split -- ' ' 'off on'
        case 'focus-trace='; string split -- ' ' 'off on'
        case 'focus-zone='; string split -- ' ' 'bottom center top'
        case 'freeze='; string split -- ' ' 'off on'
        case 'gain-limit='; string split -- ' ' '-6dB 0dB 10.7dB 10dB 12dB 14.3dB 14dB 15dB 16dB 17.8dB 17.9dB 18dB 20dB 21.4dB 21dB 22dB 24dB 25dB 26dB 27dB 28.6dB 28dB 30dB 32.1dB 33dB 35.7dB 36dB 39.3dB 42.8dB 42.9dB 46.4dB 50dB 6dB 8dB 9dB off'
        case 'gain-point='; string split -- ' ' 'off on'
        case 'gain='; string split -- ' ' '-3dB -6dB 0dB 10.7dB 10dB 12dB 13.5dB 14.3dB 14dB 15dB 16.5dB 16dB 17.8dB 17.9dB 18dB 19.5dB 20dB 21.4dB 21dB 22.5dB 22dB 24dB 25dB 26dB 27dB 28.6dB 28dB 29.5dB 2dB 3.6dB 30dB 32.1dB 33dB 35.7dB 36dB 39.3dB 39dB 3dB 42.8dB 42.9dB 42dB 45dB 46.4dB 48dB 4dB 50dB 6.5dB 6dB 7.1dB 8dB 9dB down reset up'
        case 'gamma='; string split -- ' ' 'canon-log3 normal1 normal2 normal3 normal4 pattern standard straight wide-dr'
        case 'get'; string split -- ' ' 'ae-adapt ae-response ae-scene af-mode af-sensitivity af-timing alarm alarm-day-night alarm-level alarm-mode auto-icr auto-icr-night-threshold auto-icr-reports auto-icr-threshold auto-icr-threshold-fine auto-power-off backlight backlight-auto backlight-level backlight-switch baud black-gamma-level black-gamma-range black-level blue-gain blue-tuning brightness cds-level chroma-suppress clock clock-display color-enhance color-enhance-settings color-gain color-gain-fine color-hue color-hue-fine color-matrix color-temperature contrast day-night day-night-delay day-night-margin defog defog-limit-high defog-limit-low defog-limit-mid detail-bandwidth detail-bw-balance detail-crispening detail-highlight detail-hv-balance detail-limit detail-mode detail-super-low digital-pan-tilt digital-pan-tilt-position digital-zoom digital-zoom-max digital-zoom-mode digital-zoom-position display display-items edge-color-suppress exposure-comp exposure-comp-fine exposure-comp-mode exposure-mode extended-mode extended-shutter features flicker-detected flickerless flip focus focus-far-limit focus-mode focus-moving focus-near-limit focus-near-position focus-offset focus-range focus-report-interval focus-reports focus-trace focus-zone freeze gain gain-limit gain-point gain-point-position gamma gamma-offset gamma-pattern grid high-resolution high-sensitivity highlight-comp highlight-mask highlight-mask-color highlight-mask-level icr id id-mode ir-correction iris key-lock knee knee-mode knee-point knee-slope last-preset lens-moving low-contrast low-light low-light-level luminance lvds-mode mask-angle mask-position mask-transparency masking masks masks-visible matrix-b-g matrix-b-r matrix-g-b matrix-g-r matrix-r-b matrix-r-g max-shutter measuring-distance menu min-shutter min-shutter-mode mirror monochrome mosaic motion-detection motion-settings motion-sync motion-sync-speed motion-window mute nd-filter negative night-burst night-power-off night-saturation noise-reduction noise-reduction-3d noise-reduction-levels options orientation osd-language pan pan-tilt-max-speed pan-tilt-status picture-effect power preset-mode preset-recalling preset-speed ramp-curve red-gain red-tuning register report-interval rtmp-1 rtmp-2 shading sharpness sharpness-fine shutter slow-shutter slow-shutter-limit spot-ae spot-ae-display spot-ae-position spot-ae-window spot-focus spot-focus-display spot-focus-position spot-focus-window spot-wb spot-wb-display spot-wb-window spotlight-avoidance stabilizer stabilizer-level stable-zoom sync tally tele-converter tele-limit temperature temperature-display test-pattern tilt title-display trace-prepared trace-recorded trace-status traces-recorded usb-audio user-memory v-phase v-phase-offset version video-50hz video-mode video-output wb-hue wb-offset wb-sensitivity wb-tracking white-balance wide-burst wide-dynamic wide-dynamic-reports wide-dynamic-settings wide-limit zoom zoom-moving zoom-reports zoom-speed zoom-tracking'
        case 'grid='; string split -- ' ' 'center-line off on'
        case 'high-resolution='; string split -- ' ' 'off on'
        case 'high-sensitivity='; string split -- ' ' 'off on'
        case 'highlight-mask-color='; string split -- ' ' 'black blue cyan green magenta red white yellow'
        case 'highlight-mask='; string split -- ' ' 'off on'
        case 'icr='; string split -- ' ' 'color off on'
        case 'id-display='; string split -- ' ' 'off on toggle'
        case 'inquire'; string split -- ' ' 'ae-adapt ae-response ae-scene af-mode af-sensitivity af-timing alarm alarm-day-night alarm-level alarm-mode auto-icr auto-icr-night-threshold auto-icr-reports auto-icr-threshold auto-icr-threshold-fine auto-power-off backlight backlight-auto backlight-level backlight-switch baud black-gamma-level black-gamma-range black-level blue-gain blue-tuning brightness cds-level chroma-suppress clock clock-display color-enhance color-enhance-settings color-gain color-gain-fine color-hue color-hue-fine color-matrix color-temperature contrast day-night day-night-delay day-night-margin defog defog-limit-high defog-limit-low defog-limit-mid detail-bandwidth detail-bw-balance detail-crispening detail-highlight detail-hv-balance detail-limit detail-mode detail-super-low digital-pan-tilt digital-pan-tilt-position digital-zoom digital-zoom-max digital-zoom-mode digital-zoom-position display display-items edge-color-suppress exposure-comp exposure-comp-fine exposure-comp-mode exposure-mode extended-mode extended-shutter features flicker-detected flickerless flip focus focus-far-limit focus-mode focus-moving focus-near-limit focus-near-position focus-offset focus-range focus-report-interval focus-reports focus-trace focus-zone freeze gain gain-limit gain-point gain-point-position gamma gamma-offset gamma-pattern grid high-resolution high-sensitivity highlight-comp highlight-mask highlight-mask-color highlight-mask-level icr id id-mode ir-correction iris key-lock knee knee-mode knee-point knee-slope last-preset lens-moving low-contrast low-light low-light-level luminance lvds-mode mask-angle mask-position mask-transparency masking masks masks-visible matrix-b-g matrix-b-r matrix-g-b matrix-g-r matrix-r-b matrix-r-g max-shutter measuring-distance menu min-shutter min-shutter-mode mirror monochrome mosaic motion-detection motion-settings motion-sync motion-sync-speed motion-window mute nd-filter negative night-burst night-power-off night-saturation noise-reduction noise-reduction-3d noise-reduction-levels options orientation osd-language pan pan-tilt-max-speed pan-tilt-status picture-effect power preset-mode preset-recalling preset-speed ramp-curve red-gain red-tuning register report-interval rtmp-1 rtmp-2 shading sharpness sharpness-fine shutter slow-shutter slow-shutter-limit spot-ae spot-ae-display spot-ae-position spot-ae-window spot-focus spot-focus-display spot-focus-position spot-focus-window spot-wb spot-wb-display spot-wb-window spotlight-avoidance stabilizer stabilizer-level stable-zoom sync tally tele-converter tele-limit temperature temperature-display test-pattern tilt title-display trace-prepared trace-recorded trace-status traces-recorded usb-audio user-memory v-phase v-phase-offset version video-50hz video-mode video-output wb-hue wb-offset wb-sensitivity wb-tracking white-balance wide-burst wide-dynamic wide-dynamic-reports wide-dynamic-settings wide-limit zoom zoom-moving zoom-reports zoom-speed zoom-tracking'
        case 'ir-correction='; string split -- ' ' 'infrared standard'
        case 'ir-receive='; string split -- ' ' 'off on toggle'
        case 'ir-reports='; string split -- ' ' 'off on'
        case 'iris='; string split -- ' ' 'F1.4 F1.6 F1.8 F10 F11 F14 F16 F19 F2 F2.2 F2.4 F2.6 F2.8 F22 F28 F3.1 F3.4 F3.7 F4 F4.4 F4.8 F5.2 F5.6 F6.2 F6.7 F6.8 F7.3 F8 F8.7 F9.5 F9.6 close down reset up'
        case 'key-lock='; string split -- ' ' 'off on'
        case 'knee-mode='; string split -- ' ' 'auto manual'
        case 'knee='; string split -- ' ' 'off on'
        case 'ledger'; string split -- ' ' 'list'
        case 'lens-type='; string split -- ' ' 'type-1 type-2'
        case 'low-light='; string split -- ' ' 'off on'
        case 'lvds-mode='; string split -- ' ' 'dual single'
        case 'mask'; string split -- ' ' 'color off on only set'
        case 'masks='; string split -- ' ' 'A B C D E F G H I J K L M N O P Q R S T U V W X'
        case 'max-shutter='; string split -- ' ' '1/1 1/10 1/100 1/1000 1/10000 1/125 1/15 1/1500 1/180 1/2 1/20 1/2000 1/250 1/3 1/30 1/3000 1/350 1/4 1/4000 1/50 1/500 1/6 1/60 1/6000 1/725 1/8 1/90 2/3'
        case 'menu'; string split -- ' ' 'back close down left open right up'
        case 'menu='; string split -- ' ' 'back enter off on pattern-95 toggle'
        case 'min-shutter-mode='; string split -- ' ' 'off on'
        case 'min-shutter='; string split -- ' ' '1/1 1/10 1/100 1/1000 1/10000 1/125 1/15 1/1500 1/180 1/2 1/20 1/2000 1/250 1/3 1/30 1/3000 1/350 1/4 1/4000 1/50 1/500 1/6 1/60 1/6000 1/725 1/8 1/90 2/3'
        case 'mirror='; string split -- ' ' 'off on'
        case 'models'; string split -- ' ' 'cr-n300 cr-n500 eh4300 eh4300-x10 eh4300-x12 evi-d70 fcb-er8530 fcb-ev7500 fcb-ev7520 fcb-ev7520a fcb-ev9500l fcb-ev9520l fcb-ex20d fcb-ex20dp mlc-x3 mlc120 mlc210 mlc212 mlc220 mlc230 mlc235 mlc250 pelco-d pelco-p ptzoptics-g2 ssd-af203 tamron-mp3010m visca'
        case 'monochrome='; string split -- ' ' 'off on toggle'
        case 'mosaic='; string split -- ' ' 'off on'
        case 'motion-detection='; string split -- ' ' 'off on'
        case 'motion-sync='; string split -- ' ' 'off on'
        case 'multicast='; string split -- ' ' 'off on'
        case 'mute='; string split -- ' ' 'off on toggle'
        case 'nd-filter='; string split -- ' ' '1/16 1/4 1/64 off'
        case 'negative='; string split -- ' ' 'off on toggle'
        case 'night-burst='; string split -- ' ' 'off on'
        case 'night-power-off='; string split -- ' ' 'off'
        case 'noise-reduction='; string split -- ' ' 'separate'
        case 'orientation='; string split -- ' ' 'both flip mirror normal'
        case 'osd-language='; string split -- ' ' 'chinese english'
        case 'pan-tilt'; string split -- ' ' 'down down-left down-right home left reset right stop up up-left up-right'
        case 'picture-effect='; string split -- ' ' 'monochrome negative off'
        case 'picture-profile='; string split -- ' ' 'canon-log3-bt2020 canon-log3-bt709 custom normal-bt2020 normal-bt709 wide-dr-bt2020 wide-dr-bt709'
        case 'power='; string split -- ' ' 'off on toggle'
        case 'preset'; string split -- ' ' 'clear custom recall save'
        case 'preset-mode='; string split -- ' ' 'all position trace'
        case 'ramp-curve='; string split -- ' ' 'gentle sharp standard'
        case 'red-gain='; string split -- ' ' 'down reset up'
        case 'reg'; string split -- ' ' 'ae-adapt ae-scene baud clock-display contrast day-night-delay day-night-margin defog-limit-high defog-limit-low defog-limit-mid digital-zoom-max edge-color-suppress extended-mode extended-shutter flickerless focus-far-limit focus-near-limit focus-offset focus-trace get highlight-mask highlight-mask-color highlight-mask-level list lvds-mode mask-transparency night-burst night-saturation osd-language set shading slow-shutter-limit spotlight-avoidance stable-zoom tele-limit temperature-display video-mode video-output wide-limit'
        case 'rtmp-1='; string split -- ' ' 'off on'
        case 'rtmp-2='; string split -- ' ' 'off on'
        case 'run'; string split -- ' ' 'burn-in end-of-line exposure-sweep flat-field focus-tracking inspection preset-repeatability zoom-calibration zoom-speed'
        case 'scan='; string split -- ' ' 'off on'
        case 'set'; string split -- ' ' 'ae-adapt ae-response ae-scene af-mode af-sensitivity af-timing alarm alarm-day-night alarm-mode auto-icr auto-icr-night-threshold auto-icr-reports auto-icr-threshold auto-icr-threshold-fine auto-power-off backlight backlight-auto backlight-level backlight-switch baud black-gamma-level black-gamma-range black-level blue-gain blue-tuning brightness cds-level chroma-suppress clock clock-display color-enhance color-enhance-settings color-gain color-gain-fine color-hue color-hue-fine color-matrix color-temperature contrast day-night day-night-delay day-night-margin defog defog-limit-high defog-limit-low defog-limit-mid detail-bandwidth detail-bw-balance detail-crispening detail-highlight detail-hv-balance detail-limit detail-mode detail-super-low digital-pan-tilt digital-pan-tilt-position digital-zoom digital-zoom-max digital-zoom-mode digital-zoom-position digital-zoom-slot display display-items dynamic-range edge-color-suppress exposure-comp exposure-comp-fine exposure-comp-mode exposure-mode extended-mode extended-shutter flickerless flip focus focus-far-limit focus-lock focus-mode focus-near-limit focus-near-position focus-offset focus-range focus-report-interval focus-reports focus-slot focus-speed focus-trace focus-zone freeze gain gain-limit gain-point gain-point-position gamma gamma-offset gamma-pattern grid high-resolution high-sensitivity highlight-comp highlight-mask highlight-mask-color highlight-mask-level icr id id-display ir-correction ir-receive ir-reports iris key-lock knee knee-mode knee-point knee-slope lens-type low-light low-light-level luminance lvds-mode mask-angle mask-position mask-transparency masks matrix-b-g matrix-b-r matrix-g-b matrix-g-r matrix-r-b matrix-r-g max-shutter menu min-shutter min-shutter-mode mirror monochrome mosaic motion-detection motion-settings motion-sync motion-sync-speed motion-window multicast mute nd-filter negative night-burst night-power-off night-saturation noise-reduction noise-reduction-levels orientation osd-language pan picture-effect picture-profile power preset-mode preset-speed ramp-curve red-gain red-tuning register report-interval rtmp-1 rtmp-2 scan shading sharpness sharpness-fine shutter slow-shutter slow-shutter-limit spot-ae spot-ae-display spot-ae-position spot-ae-window spot-focus spot-focus-display spot-focus-position spot-focus-window spot-wb spot-wb-display spot-wb-window spotlight-avoidance stabilizer stabilizer-level stable-zoom standby-light sync tally tally-brightness tele-converter tele-limit temperature-display test-pattern tilt usb-audio user-memory v-phase video-mode video-output video-template wb-hue wb-offset wb-sensitivity wb-tracking white-balance wide-burst wide-dynamic wide-dynamic-level wide-dynamic-reports wide-dynamic-settings wide-limit zoom zoom-reports zoom-slot zoom-speed zoom-tracking'
        case 'settings'; string split -- ' ' 'apply diff dump'
        case 'shading='; string split -- ' ' 'off on'
        case 'sharpness-fine='; string split -- ' ' 'reset'
        case 'sharpness='; string split -- ' ' 'down reset up'
        case 'shutter='; string split -- ' ' '1/1 1/10 1/100 1/1000 1/10000 1/1100 1/12 1/120 1/1200 1/125 1/1250 1/1300 1/1400 1/15 1/150 1/1500 1/1600 1/1750 1/180 1/1800 1/2 1/20 1/200 1/2000 1/215 1/24 1/25 1/250 1/2500 1/3 1/30 1/300 1/3000 1/30000 1/34 1/350 1/3500 1/360 1/4 1/40 1/400 1/4000 1/425 1/450 1/48 1/50 1/500 1/6 1/60 1/600 1/6000 1/700 1/720 1/725 1/75 1/8 1/800 1/90 1/900 2/3 down reset up'
        case 'sim'; string split -- ' ' 'cr-n300 cr-n500 eh4300 eh4300-x10 eh4300-x12 evi-d70 fcb-er8530 fcb-ev7500 fcb-ev7520 fcb-ev7520a fcb-ev9500l fcb-ev9520l fcb-ex20d fcb-ex20dp mlc-x3 mlc120 mlc210 mlc212 mlc220 mlc230 mlc235 mlc250 pelco-d pelco-p ptzoptics-g2 ssd-af203 tamron-mp3010m visca'
        case 'slow-shutter-limit='; string split -- ' ' '1/1 1/15 1/2 1/30 1/4 1/8'
        case 'slow-shutter='; string split -- ' ' 'auto manual'
        case 'spot-ae-display='; string split -- ' ' 'off on'
        case 'spot-ae='; string split -- ' ' 'off on'
        case 'spot-focus-display='; string split -- ' ' 'off on'
        case 'spot-focus='; string split -- ' ' 'off on'
        case 'spot-wb-display='; string split -- ' ' 'off on'
        case 'spot-wb='; string split -- ' ' 'off on'
        case 'spotlight-avoidance='; string split -- ' ' 'off on'
        case 'stabilizer-level='; string split -- ' ' 'super super-plus'
        case 'stabilizer='; string split -- ' ' 'hold off on'
        case 'stable-zoom='; string split -- ' ' 'off on'
        case 'standby-light='; string split -- ' ' 'flashing normal on'
        case 'sync='; string split -- ' ' 'internal line-lock'
        case 'tally-brightness='; string split -- ' ' 'high low middle off'
        case 'tally='; string split -- ' ' 'off on'
        case 'tele-converter='; string split -- ' ' '1.5x 3x 6x off'
        case 'tele-limit='; string split -- ' ' '10.6x 10x 11.2x 11.78x 11.8x 11x 12.39x 12.5x 12x 13.08x 13.2x 13.82x 13x 14.61x 14.8x 14x 15.46x 15.7x 15x 16.37x 16.7x 16x 17.36x 17.8x 17x 18.41x 18x 19.1x 19.55x 19x 20.77x 20.7x 20x 22.1x 22.7x 23.53x 25.08x 25.5x 26.72x 28.38x 30x 6.35x 6x 7x 8x 9.5x 9x'
        case 'temperature-display='; string split -- ' ' 'off on'
        case 'test-pattern='; string split -- ' ' 'bars7 bars8 gray-scale off'
        case 'usb-audio='; string split -- ' ' 'off on'
        case 'v-phase='; string split -- ' ' 'down reset stop up'
        case 'video-mode='; string split -- ' ' '1080i50 1080i59.94 1080i60 1080p25 1080p29.97 1080p30 1080p50 1080p59.94 1080p60 720p25 720p29.97 720p30 720p50 720p59.94 720p60 ntsc ntsc-2 ntsc-squeezed pal pal-2 pal-squeezed'
        case 'video-output='; string split -- ' ' 'both cvbs lvds sdi'
        case 'video-template='; string split -- ' ' 'high low medium off'
        case 'wb-hue='; string split -- ' ' 'down up'
        case 'wb-offset='; string split -- ' ' 'down reset up'
        case 'wb-sensitivity='; string split -- ' ' 'high low normal'
        case 'wb-tracking='; string split -- ' ' 'off on toggle'
        case 'white-balance='; string split -- ' ' 'atw auto color-temperature hue indoor manual one-push outdoor outdoor-auto sodium sodium-auto sodium-outdoor-auto'
        case 'wide-burst='; string split -- ' ' 'off on'
        case 'wide-dynamic-level='; string split -- ' ' 'down reset up'
        case 'wide-dynamic-reports='; string split -- ' ' 'off on'
        case 'wide-dynamic='; string split -- ' ' 'auto d-version fixed-ratio off on ve'
        case 'wide-limit='; string split -- ' ' '1.02x 1.04x 1.05x 1.06x 1.07x 1.08x 1.11x 1.13x 1.15x 1.16x 1.18x 1.19x 1.23x 1.25x 1.26x 1.28x 1.29x 1.2x 1.31x 1.33x 1.34x 1.36x 1.37x 1.38x 1.3x 1.41x 1.42x 1.44x 1.48x 1.49x 1.4x 1.53x 1.54x 1.61x 1.68x 1.77x 1.87x 1x'
        case 'zoom'; string split -- ' ' 'stop table tele wide'
        case 'zoom-reports='; string split -- ' ' 'off on'
        case 'zoom-tracking='; string split -- ' ' 'auto manual'
    end
end

function __fish_lensctl_from_tables
    set -l typed (commandline -ct)
    set -l words (commandline -opc)
    if string match -qr '^[a-z].*=' -- $typed
        set -l name (string split -m1 = -- $typed)[1]
        string replace -r '^' "$name=" -- (__fish_lensctl_offers "$name=")
        return
    end
    __fish_lensctl_offers "$words[-1]="
    for word in $words
        if contains -- $word zoom focus jog stop inquire get status set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man
            __fish_lensctl_offers $word
            return
        end
    end
end

complete -c lensctl -n 'not __fish_lensctl_needs_command' -a '(__fish_lensctl_from_tables)'
complete -c lensctl -n '__fish_lensctl_using_subcommand set inquire do reg zoom focus' -f
complete -c lensctl -s m -l model -r -a '(__fish_lensctl_offers --model)'
complete -c lensctl -n '__fish_lensctl_using_subcommand provision' -l test -r -a '(__fish_lensctl_offers --test)'
