
using namespace System.Management.Automation
using namespace System.Management.Automation.Language

Register-ArgumentCompleter -Native -CommandName 'lensctl' -ScriptBlock {
    param($wordToComplete, $commandAst, $cursorPosition)

    $commandElements = $commandAst.CommandElements
    $command = @(
        'lensctl'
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

    $completions = @(switch ($command) {
        'lensctl' {
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('-V', '-V ', [CompletionResultType]::ParameterName, 'Print version')
            [CompletionResult]::new('--version', '--version', [CompletionResultType]::ParameterName, 'Print version')
            [CompletionResult]::new('zoom', 'zoom', [CompletionResultType]::ParameterValue, 'Read the zoom, move it, or drive it')
            [CompletionResult]::new('focus', 'focus', [CompletionResultType]::ParameterValue, 'Read the focus, set its mode, move it, or drive it')
            [CompletionResult]::new('jog', 'jog', [CompletionResultType]::ParameterValue, 'Aim, zoom and focus from the keyboard, on a live screen')
            [CompletionResult]::new('stop', 'stop', [CompletionResultType]::ParameterValue, 'Stop zoom, focus, pan and tilt, whoever started them')
            [CompletionResult]::new('inquire', 'inquire', [CompletionResultType]::ParameterValue, 'Read controls by name, or the state (also: get, status)')
            [CompletionResult]::new('set', 'set', [CompletionResultType]::ParameterValue, 'Change settings, in the order given, and read each back')
            [CompletionResult]::new('do', 'do', [CompletionResultType]::ParameterValue, 'Send any other command of the manual, by name')
            [CompletionResult]::new('reg', 'reg', [CompletionResultType]::ParameterValue, 'List, read and write the registers in stored memory')
            [CompletionResult]::new('preset', 'preset', [CompletionResultType]::ParameterValue, 'Save, recall or clear a preset')
            [CompletionResult]::new('pan-tilt', 'pan-tilt', [CompletionResultType]::ParameterValue, 'Read where the head points, point it, or drive it')
            [CompletionResult]::new('title', 'title', [CompletionResultType]::ParameterValue, 'Write text over the picture')
            [CompletionResult]::new('mask', 'mask', [CompletionResultType]::ParameterValue, 'Place, colour and switch the privacy masks, A to X')
            [CompletionResult]::new('menu', 'menu', [CompletionResultType]::ParameterValue, 'Operate the on-screen menu')
            [CompletionResult]::new('snapshot', 'snapshot', [CompletionResultType]::ParameterValue, 'Save what the camera sees now; needs --video or --grab')
            [CompletionResult]::new('raw', 'raw', [CompletionResultType]::ParameterValue, 'Send bytes as they are, and explain each reply')
            [CompletionResult]::new('monitor', 'monitor', [CompletionResultType]::ParameterValue, 'Print the events that the camera sends, such as motion')
            [CompletionResult]::new('run', 'run', [CompletionResultType]::ParameterValue, 'Run a Rhai script, such as the zoom calibration')
            [CompletionResult]::new('repl', 'repl', [CompletionResultType]::ParameterValue, 'Type script lines at a prompt, with history and completion')
            [CompletionResult]::new('lens', 'lens', [CompletionResultType]::ParameterValue, 'Work with lens tables, captures and test charts, with no camera')
            [CompletionResult]::new('settings', 'settings', [CompletionResultType]::ParameterValue, 'Save settings to a file, compare them, or apply them')
            [CompletionResult]::new('provision', 'provision', [CompletionResultType]::ParameterValue, 'Give units an ID, baud rate and settings, and test them')
            [CompletionResult]::new('ledger', 'ledger', [CompletionResultType]::ParameterValue, 'List production records, report the yield, make backups')
            [CompletionResult]::new('ports', 'ports', [CompletionResultType]::ParameterValue, 'List this computer''s serial ports')
            [CompletionResult]::new('detect', 'detect', [CompletionResultType]::ParameterValue, 'Find a camera''s protocol, speed, address and model')
            [CompletionResult]::new('probe', 'probe', [CompletionResultType]::ParameterValue, 'Compare a camera with its model, dump it, or draft a model file for it')
            [CompletionResult]::new('models', 'models', [CompletionResultType]::ParameterValue, 'List the camera models, or one model''s controls and actions')
            [CompletionResult]::new('decode', 'decode', [CompletionResultType]::ParameterValue, 'Say what packets or a capture mean; needs no port')
            [CompletionResult]::new('sim', 'sim', [CompletionResultType]::ParameterValue, 'Serve a simulated camera, and print the port to use')
            [CompletionResult]::new('completions', 'completions', [CompletionResultType]::ParameterValue, 'Print a shell''s completion script')
            [CompletionResult]::new('man', 'man', [CompletionResultType]::ParameterValue, 'Print a manual page, or write them all')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'lensctl;zoom' {
            [CompletionResult]::new('--speed', '--speed', [CompletionResultType]::ParameterName, 'The speed, from 0 (slowest) to 7')
            [CompletionResult]::new('--focus', '--focus', [CompletionResultType]::ParameterName, 'Also move the focus: to a position, a distance such as 15m, or infinity; track uses the focus from the lens table')
            [CompletionResult]::new('--for', '--for', [CompletionResultType]::ParameterName, 'With tele or wide, stop after this time')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;focus' {
            [CompletionResult]::new('--speed', '--speed', [CompletionResultType]::ParameterName, 'The speed for near and far, from 0 (slowest) to 7')
            [CompletionResult]::new('--for', '--for', [CompletionResultType]::ParameterName, 'With near or far, stop after this time')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;jog' {
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;stop' {
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--force', '--force', [CompletionResultType]::ParameterName, 'Also end a script or any other command that is using the port, as Ctrl-C would')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;inquire' {
            [CompletionResult]::new('--watch', '--watch', [CompletionResultType]::ParameterName, 'Repeat at this interval, or every second; CSV adds the numeric columns NAME_value and NAME_raw')
            [CompletionResult]::new('--count', '--count', [CompletionResultType]::ParameterName, 'Stop watching after this many readings')
            [CompletionResult]::new('--for', '--for', [CompletionResultType]::ParameterName, 'Stop watching after this time')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Also write each row to this .csv, .json or .jsonl file')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Also write each row to this .csv, .json or .jsonl file')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--all', '--all', [CompletionResultType]::ParameterName, 'Read every readable control')
            [CompletionResult]::new('--reconnect', '--reconnect', [CompletionResultType]::ParameterName, 'Keep watching after a power cycle or an unplugged adapter; an empty row marks the gap')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;set' {
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;do' {
            [CompletionResult]::new('--for', '--for', [CompletionResultType]::ParameterName, 'Stop a continuous move after this time')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;reg' {
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--restart', '--restart', [CompletionResultType]::ParameterName, 'With set, restart the camera, reconnect, and check that it kept the value')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;preset' {
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;pan-tilt' {
            [CompletionResult]::new('--speed', '--speed', [CompletionResultType]::ParameterName, 'The speed in the model''s own steps; a second number is the tilt speed')
            [CompletionResult]::new('--for', '--for', [CompletionResultType]::ParameterName, 'With a direction, stop after this time')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--relative', '--relative', [CompletionResultType]::ParameterName, 'Treat the angles as relative to the current position')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;title' {
            [CompletionResult]::new('--line', '--line', [CompletionResultType]::ParameterName, 'The line, from 0 at the top [default: 0, or every line with --show, --hide and --clear]')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'The column, from 0 at the left')
            [CompletionResult]::new('--color', '--color', [CompletionResultType]::ParameterName, 'The colour of the text')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--blink', '--blink', [CompletionResultType]::ParameterName, 'Make the text blink')
            [CompletionResult]::new('--show', '--show', [CompletionResultType]::ParameterName, 'Show the title that is stored')
            [CompletionResult]::new('--hide', '--hide', [CompletionResultType]::ParameterName, 'Hide the title without erasing it')
            [CompletionResult]::new('--clear', '--clear', [CompletionResultType]::ParameterName, 'Erase the title')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;mask' {
            [CompletionResult]::new('--size', '--size', [CompletionResultType]::ParameterName, 'The mask''s size in even numbers, where the whole screen is 160x120 or 160x90')
            [CompletionResult]::new('--at', '--at', [CompletionResultType]::ParameterName, 'Fix the mask to the screen, this far from its centre [default: it follows pan, tilt and zoom]')
            [CompletionResult]::new('--others', '--others', [CompletionResultType]::ParameterName, 'The colour of the masks that are not named [default: black]')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;menu' {
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;snapshot' {
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;raw' {
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--checksum', '--checksum', [CompletionResultType]::ParameterName, 'Append the check byte of C5 or Pelco')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;monitor' {
            [CompletionResult]::new('--count', '--count', [CompletionResultType]::ParameterName, 'Stop after this many messages')
            [CompletionResult]::new('--for', '--for', [CompletionResultType]::ParameterName, 'Stop after this long')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;run' {
            [CompletionResult]::new('-e', '-e', [CompletionResultType]::ParameterName, 'Run this code instead of a file')
            [CompletionResult]::new('--eval', '--eval', [CompletionResultType]::ParameterName, 'Run this code instead of a file')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write the records to this .csv, .json or .jsonl file as they come')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write the records to this .csv, .json or .jsonl file as they come')
            [CompletionResult]::new('--report', '--report', [CompletionResultType]::ParameterName, 'Write a self-contained HTML report with the verdict, checks, rows and plots')
            [CompletionResult]::new('--pictures', '--pictures', [CompletionResultType]::ParameterName, 'A folder in which the script may save pictures; zoom-calibration writes a capture there')
            [CompletionResult]::new('--measure', '--measure', [CompletionResultType]::ParameterName, 'A shell command that prints one number, for measure(); the zoom position is in LENSCTL_ZOOM')
            [CompletionResult]::new('--measure-timeout', '--measure-timeout', [CompletionResultType]::ParameterName, 'How long the --measure command may take [default: the same as --move-timeout]')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--list', '--list', [CompletionResultType]::ParameterName, 'List the bundled scripts')
            [CompletionResult]::new('--describe', '--describe', [CompletionResultType]::ParameterName, 'Say what the script does and which arguments it takes')
            [CompletionResult]::new('--source', '--source', [CompletionResultType]::ParameterName, 'Print the script, to start your own from it')
            [CompletionResult]::new('--reference', '--reference', [CompletionResultType]::ParameterName, 'Print the reference of script functions')
            [CompletionResult]::new('--definitions', '--definitions', [CompletionResultType]::ParameterName, 'Print a .d.rhai file for editors')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;repl' {
            [CompletionResult]::new('--pictures', '--pictures', [CompletionResultType]::ParameterName, 'A folder in which save_picture() may write')
            [CompletionResult]::new('--measure', '--measure', [CompletionResultType]::ParameterName, 'A shell command that prints one number, for measure(); the zoom position is in LENSCTL_ZOOM')
            [CompletionResult]::new('--measure-timeout', '--measure-timeout', [CompletionResultType]::ParameterName, 'How long the --measure command may take [default: the same as --move-timeout]')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--rpc', '--rpc', [CompletionResultType]::ParameterName, 'For another program: answer each input with one line of JSON, {"ok":…} or {"error":{…}}')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;lens' {
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('solve', 'solve', [CompletionResultType]::ParameterValue, 'Compute a zoom calibration from saved pictures')
            [CompletionResult]::new('show', 'show', [CompletionResultType]::ParameterValue, 'Print a lens table''s rows, or interpolate between them')
            [CompletionResult]::new('compare', 'compare', [CompletionResultType]::ParameterValue, 'Say how one table''s ratios and focus differ from another''s')
            [CompletionResult]::new('merge', 'merge', [CompletionResultType]::ParameterValue, 'Average the lens tables of several units, and show their spread')
            [CompletionResult]::new('export', 'export', [CompletionResultType]::ParameterValue, 'Write a table for OpenCV, ROS, C or lensctl itself')
            [CompletionResult]::new('chart', 'chart', [CompletionResultType]::ParameterValue, 'Draw a chart to print, for `run inspection`')
            [CompletionResult]::new('mtf', 'mtf', [CompletionResultType]::ParameterValue, 'Measure the sharpness of the slanted edges in a picture')
            [CompletionResult]::new('summary', 'summary', [CompletionResultType]::ParameterValue, 'Compare the results of many units, and name those that stand out')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'lensctl;lens;solve' {
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write the lens table to this .csv, .json or .jsonl file')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write the lens table to this .csv, .json or .jsonl file')
            [CompletionResult]::new('--report', '--report', [CompletionResultType]::ParameterName, 'Write a self-contained HTML report with the verdict, checks, rows and plots')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;lens;show' {
            [CompletionResult]::new('--at', '--at', [CompletionResultType]::ParameterName, 'Print one row, for a zoom such as 7.5x, 12deg or 0x38B3')
            [CompletionResult]::new('--step', '--step', [CompletionResultType]::ParameterName, 'Print rows that are this many counts apart')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;lens;compare' {
            [CompletionResult]::new('--tolerance', '--tolerance', [CompletionResultType]::ParameterName, 'Exit with 1 if a ratio differs by more than this, in per cent')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Also write the rows to this file, which a calibration takes as correction=FILE')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Also write the rows to this file, which a calibration takes as correction=FILE')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;lens;merge' {
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Also write the rows to this file, which is a lens table if it is a .csv')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Also write the rows to this file, which is a lens table if it is a .csv')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;lens;export' {
            [CompletionResult]::new('--as', '--as', [CompletionResultType]::ParameterName, 'The format to write')
            [CompletionResult]::new('--at', '--at', [CompletionResultType]::ParameterName, 'For opencv: the zoom, such as 10x, 12deg or 0x38B3')
            [CompletionResult]::new('--step', '--step', [CompletionResultType]::ParameterName, 'The spacing of zoom positions, in counts: opencv writes a file for each, and c a row for each')
            [CompletionResult]::new('--name', '--name', [CompletionResultType]::ParameterName, 'For c: the prefix of the identifiers [default: lens]')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'The file to write, with %d for the position if there are several [default: standard output]')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'The file to write, with %d for the position if there are several [default: standard output]')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'lensctl;lens;chart' {
            [CompletionResult]::new('--size', '--size', [CompletionResultType]::ParameterName, 'The size of the paper')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'The SVG file to write [default: standard output]')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'The SVG file to write [default: standard output]')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;lens;mtf' {
            [CompletionResult]::new('--region', '--region', [CompletionResultType]::ParameterName, 'Measure only the one edge in this part of the picture, in pixels')
            [CompletionResult]::new('--gamma', '--gamma', [CompletionResultType]::ParameterName, 'The picture''s gamma; 1 if its values are linear')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Also write the rows to this .csv, .json or .jsonl file')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Also write the rows to this .csv, .json or .jsonl file')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;lens;summary' {
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Also write the rows to this .csv, .json or .jsonl file')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Also write the rows to this .csv, .json or .jsonl file')
            [CompletionResult]::new('--report', '--report', [CompletionResultType]::ParameterName, 'Write a self-contained HTML report, with the curves of all units in each plot')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;lens;help' {
            [CompletionResult]::new('solve', 'solve', [CompletionResultType]::ParameterValue, 'Compute a zoom calibration from saved pictures')
            [CompletionResult]::new('show', 'show', [CompletionResultType]::ParameterValue, 'Print a lens table''s rows, or interpolate between them')
            [CompletionResult]::new('compare', 'compare', [CompletionResultType]::ParameterValue, 'Say how one table''s ratios and focus differ from another''s')
            [CompletionResult]::new('merge', 'merge', [CompletionResultType]::ParameterValue, 'Average the lens tables of several units, and show their spread')
            [CompletionResult]::new('export', 'export', [CompletionResultType]::ParameterValue, 'Write a table for OpenCV, ROS, C or lensctl itself')
            [CompletionResult]::new('chart', 'chart', [CompletionResultType]::ParameterValue, 'Draw a chart to print, for `run inspection`')
            [CompletionResult]::new('mtf', 'mtf', [CompletionResultType]::ParameterValue, 'Measure the sharpness of the slanted edges in a picture')
            [CompletionResult]::new('summary', 'summary', [CompletionResultType]::ParameterValue, 'Compare the results of many units, and name those that stand out')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'lensctl;lens;help;solve' {
            break
        }
        'lensctl;lens;help;show' {
            break
        }
        'lensctl;lens;help;compare' {
            break
        }
        'lensctl;lens;help;merge' {
            break
        }
        'lensctl;lens;help;export' {
            break
        }
        'lensctl;lens;help;chart' {
            break
        }
        'lensctl;lens;help;mtf' {
            break
        }
        'lensctl;lens;help;summary' {
            break
        }
        'lensctl;lens;help;help' {
            break
        }
        'lensctl;settings' {
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;provision' {
            [CompletionResult]::new('--recipe', '--recipe', [CompletionResultType]::ParameterName, 'A TOML file with any of these options and the station''s bays; flags override the file')
            [CompletionResult]::new('--serial', '--serial', [CompletionResultType]::ParameterName, 'The unit''s serial number, when you run a single unit')
            [CompletionResult]::new('--id', '--id', [CompletionResultType]::ParameterName, 'Give this ID to a single unit')
            [CompletionResult]::new('--ids', '--ids', [CompletionResultType]::ParameterName, 'Give each unit the lowest free ID in this range, both ends included')
            [CompletionResult]::new('--new-baud', '--new-baud', [CompletionResultType]::ParameterName, 'Change each unit''s baud rate to this value')
            [CompletionResult]::new('--test', '--test', [CompletionResultType]::ParameterName, 'A script that each unit must pass, such as end-of-line')
            [CompletionResult]::new('--ledger', '--ledger', [CompletionResultType]::ParameterName, 'An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]')
            [CompletionResult]::new('--serial-pattern', '--serial-pattern', [CompletionResultType]::ParameterName, 'A regular expression that the whole scan must match; a group (?<serial>…) extracts the serial')
            [CompletionResult]::new('--count', '--count', [CompletionResultType]::ParameterName, 'End the loop after this many units')
            [CompletionResult]::new('--settings', '--settings', [CompletionResultType]::ParameterName, 'Write these settings to each unit; `settings dump` makes the file')
            [CompletionResult]::new('--manifest', '--manifest', [CompletionResultType]::ParameterName, 'A CSV or xlsx file with a row for each unit; its columns can be port, id, baud, serial and any setting')
            [CompletionResult]::new('--blank-id', '--blank-id', [CompletionResultType]::ParameterName, 'Treat a unit with this factory ID as new, like a unit with ID 0; may be repeated')
            [CompletionResult]::new('--power-cycle', '--power-cycle', [CompletionResultType]::ParameterName, 'A shell command that switches a unit off and on; the port is in LENSCTL_PORT')
            [CompletionResult]::new('--boot-timeout', '--boot-timeout', [CompletionResultType]::ParameterName, 'How long a unit may take to start [default: 15s]')
            [CompletionResult]::new('--test-arg', '--test-arg', [CompletionResultType]::ParameterName, 'An argument for the test; may be repeated')
            [CompletionResult]::new('--measure', '--measure', [CompletionResultType]::ParameterName, 'A shell command that prints one number, for the test''s measure()')
            [CompletionResult]::new('--pictures', '--pictures', [CompletionResultType]::ParameterName, 'A folder in which the test may save pictures; each attempt gets a subfolder')
            [CompletionResult]::new('--max-attempts', '--max-attempts', [CompletionResultType]::ParameterName, 'Refuse a unit that has failed its test this many times; --force overrides the limit')
            [CompletionResult]::new('--reason', '--reason', [CompletionResultType]::ParameterName, 'The reason for this run, to record in the ledger')
            [CompletionResult]::new('--after', '--after', [CompletionResultType]::ParameterName, 'A shell command that gets each record as JSON on standard input, such as a label printer')
            [CompletionResult]::new('--lot', '--lot', [CompletionResultType]::ParameterName, 'The lot or work order, to record in the ledger')
            [CompletionResult]::new('--operator', '--operator', [CompletionResultType]::ParameterName, 'The operator''s name, to record in the ledger')
            [CompletionResult]::new('--station', '--station', [CompletionResultType]::ParameterName, 'This station''s name in the ledger [default: the computer''s name]')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--loop', '--loop', [CompletionResultType]::ParameterName, 'Keep running, and work on each unit that is put into a bay')
            [CompletionResult]::new('--load-first', '--load-first', [CompletionResultType]::ParameterName, 'With --loop, scan each label after its unit is put in; any other scan is rejected')
            [CompletionResult]::new('--scan', '--scan', [CompletionResultType]::ParameterName, 'Read each unit''s serial number from standard input; with several bays, scan the bay''s name first')
            [CompletionResult]::new('--trial', '--trial', [CompletionResultType]::ParameterName, 'Only run the test, for a golden unit or a gauge study; recorded, but not counted in the yield')
            [CompletionResult]::new('--retest', '--retest', [CompletionResultType]::ParameterName, 'Test a unit that has already passed, such as a customer return; the unit keeps its ID')
            [CompletionResult]::new('--new-board', '--new-board', [CompletionResultType]::ParameterName, 'Write a unit''s old ID to its new, blank main board; needs --serial and --reason')
            [CompletionResult]::new('--force', '--force', [CompletionResultType]::ParameterName, 'Work on a unit that was refused; with --ids, a known unit can get a new ID unless you add --retest')
            [CompletionResult]::new('--audit', '--audit', [CompletionResultType]::ParameterName, 'Check that a finished unit still matches the ledger and the options; runs no test, and writes nothing')
            [CompletionResult]::new('--check-bays', '--check-bays', [CompletionResultType]::ParameterName, 'Find crossed cables: move one unit from bay to bay to check each port, relay and video; stores nothing')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;ledger' {
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('list', 'list', [CompletionResultType]::ParameterValue, 'List the attempts, oldest first')
            [CompletionResult]::new('show', 'show', [CompletionResultType]::ParameterValue, 'Show one unit''s state and history')
            [CompletionResult]::new('report', 'report', [CompletionResultType]::ParameterValue, 'Report the yield, failures, cycle time and the spread of measurements')
            [CompletionResult]::new('init', 'init', [CompletionResultType]::ParameterValue, 'Create a ledger, or upgrade an old one')
            [CompletionResult]::new('backup', 'backup', [CompletionResultType]::ParameterValue, 'Back up the ledger to an SQLite file')
            [CompletionResult]::new('restore', 'restore', [CompletionResultType]::ParameterValue, 'Make a working ledger from a backup')
            [CompletionResult]::new('check', 'check', [CompletionResultType]::ParameterValue, 'Check the ledger for damage, and for duplicate IDs and serials')
            [CompletionResult]::new('import', 'import', [CompletionResultType]::ParameterValue, 'Reserve the IDs and serials of units that have already shipped')
            [CompletionResult]::new('scrap', 'scrap', [CompletionResultType]::ParameterValue, 'Mark a unit as scrapped, so that every station refuses it')
            [CompletionResult]::new('note', 'note', [CompletionResultType]::ParameterValue, 'Add a note to a unit''s history')
            [CompletionResult]::new('resend', 'resend', [CompletionResultType]::ParameterValue, 'Send a unit''s last record again, for example to reprint a label')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'lensctl;ledger;list' {
            [CompletionResult]::new('--id', '--id', [CompletionResultType]::ParameterName, 'Only this ID, or the IDs in a range FIRST..LAST')
            [CompletionResult]::new('--serial', '--serial', [CompletionResultType]::ParameterName, 'Only this serial number')
            [CompletionResult]::new('--station', '--station', [CompletionResultType]::ParameterName, 'Only attempts at this station')
            [CompletionResult]::new('--operator', '--operator', [CompletionResultType]::ParameterName, 'Only attempts by this operator')
            [CompletionResult]::new('--lot', '--lot', [CompletionResultType]::ParameterName, 'Only attempts in this lot')
            [CompletionResult]::new('--since', '--since', [CompletionResultType]::ParameterName, 'Only attempts since this time: 8h (ago), 06:00, today or 2026-12-21T06:00+01:00; a date with no zone is UTC')
            [CompletionResult]::new('--until', '--until', [CompletionResultType]::ParameterName, 'Only attempts before this time, written as for --since')
            [CompletionResult]::new('--result', '--result', [CompletionResultType]::ParameterName, 'Only attempts with this result')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write the rows to this .csv, .json or .jsonl file')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write the rows to this .csv, .json or .jsonl file')
            [CompletionResult]::new('--recipe', '--recipe', [CompletionResultType]::ParameterName, 'Use the ledger that this recipe names')
            [CompletionResult]::new('--ledger', '--ledger', [CompletionResultType]::ParameterName, 'An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--latest', '--latest', [CompletionResultType]::ParameterName, 'Only each unit''s last attempt')
            [CompletionResult]::new('--pending', '--pending', [CompletionResultType]::ParameterName, 'Only the records that the --after command has not accepted yet')
            [CompletionResult]::new('--measurements', '--measurements', [CompletionResultType]::ParameterName, 'Print a row for each check of each test, instead of each attempt')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;ledger;show' {
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write the rows of the unit''s last test to this .csv, .json or .jsonl file')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write the rows of the unit''s last test to this .csv, .json or .jsonl file')
            [CompletionResult]::new('--report', '--report', [CompletionResultType]::ParameterName, 'Write a certificate of the unit''s last pass; if the unit has no valid pass, the page says why and the exit code is 1')
            [CompletionResult]::new('--recipe', '--recipe', [CompletionResultType]::ParameterName, 'Use the ledger that this recipe names')
            [CompletionResult]::new('--ledger', '--ledger', [CompletionResultType]::ParameterName, 'An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;ledger;report' {
            [CompletionResult]::new('--id', '--id', [CompletionResultType]::ParameterName, 'Only this ID, or the IDs in a range FIRST..LAST')
            [CompletionResult]::new('--serial', '--serial', [CompletionResultType]::ParameterName, 'Only this serial number')
            [CompletionResult]::new('--station', '--station', [CompletionResultType]::ParameterName, 'Only attempts at this station')
            [CompletionResult]::new('--operator', '--operator', [CompletionResultType]::ParameterName, 'Only attempts by this operator')
            [CompletionResult]::new('--lot', '--lot', [CompletionResultType]::ParameterName, 'Only attempts in this lot')
            [CompletionResult]::new('--since', '--since', [CompletionResultType]::ParameterName, 'Only attempts since this time: 8h (ago), 06:00, today or 2026-12-21T06:00+01:00; a date with no zone is UTC')
            [CompletionResult]::new('--until', '--until', [CompletionResultType]::ParameterName, 'Only attempts before this time, written as for --since')
            [CompletionResult]::new('--report', '--report', [CompletionResultType]::ParameterName, 'Also write a self-contained HTML page with plots')
            [CompletionResult]::new('--recipe', '--recipe', [CompletionResultType]::ParameterName, 'Use the ledger that this recipe names')
            [CompletionResult]::new('--ledger', '--ledger', [CompletionResultType]::ParameterName, 'An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;ledger;init' {
            [CompletionResult]::new('--recipe', '--recipe', [CompletionResultType]::ParameterName, 'Use the ledger that this recipe names')
            [CompletionResult]::new('--ledger', '--ledger', [CompletionResultType]::ParameterName, 'An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;ledger;backup' {
            [CompletionResult]::new('--recipe', '--recipe', [CompletionResultType]::ParameterName, 'Use the ledger that this recipe names')
            [CompletionResult]::new('--ledger', '--ledger', [CompletionResultType]::ParameterName, 'An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;ledger;restore' {
            [CompletionResult]::new('--skip-to', '--skip-to', [CompletionResultType]::ParameterName, 'Continue from this ID, which must be above every ID assigned so far; repeat for each range of IDs')
            [CompletionResult]::new('--recipe', '--recipe', [CompletionResultType]::ParameterName, 'Use the ledger that this recipe names')
            [CompletionResult]::new('--ledger', '--ledger', [CompletionResultType]::ParameterName, 'An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;ledger;check' {
            [CompletionResult]::new('--recipe', '--recipe', [CompletionResultType]::ParameterName, 'Use the ledger that this recipe names')
            [CompletionResult]::new('--ledger', '--ledger', [CompletionResultType]::ParameterName, 'An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;ledger;import' {
            [CompletionResult]::new('--lot', '--lot', [CompletionResultType]::ParameterName, 'The lot or work order, to record in the ledger')
            [CompletionResult]::new('--station', '--station', [CompletionResultType]::ParameterName, 'The station''s name, to record in the ledger [default: the computer''s name]')
            [CompletionResult]::new('--operator', '--operator', [CompletionResultType]::ParameterName, 'Your name, to record in the ledger')
            [CompletionResult]::new('--recipe', '--recipe', [CompletionResultType]::ParameterName, 'Use the ledger that this recipe names')
            [CompletionResult]::new('--ledger', '--ledger', [CompletionResultType]::ParameterName, 'An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;ledger;scrap' {
            [CompletionResult]::new('--reason', '--reason', [CompletionResultType]::ParameterName, 'The reason, to record in the ledger')
            [CompletionResult]::new('--station', '--station', [CompletionResultType]::ParameterName, 'The station''s name, to record in the ledger [default: the computer''s name]')
            [CompletionResult]::new('--operator', '--operator', [CompletionResultType]::ParameterName, 'Your name, to record in the ledger')
            [CompletionResult]::new('--recipe', '--recipe', [CompletionResultType]::ParameterName, 'Use the ledger that this recipe names')
            [CompletionResult]::new('--ledger', '--ledger', [CompletionResultType]::ParameterName, 'An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--undo', '--undo', [CompletionResultType]::ParameterName, 'Reverse a scrap; the unit must then pass again')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;ledger;note' {
            [CompletionResult]::new('--station', '--station', [CompletionResultType]::ParameterName, 'The station''s name, to record in the ledger [default: the computer''s name]')
            [CompletionResult]::new('--operator', '--operator', [CompletionResultType]::ParameterName, 'Your name, to record in the ledger')
            [CompletionResult]::new('--recipe', '--recipe', [CompletionResultType]::ParameterName, 'Use the ledger that this recipe names')
            [CompletionResult]::new('--ledger', '--ledger', [CompletionResultType]::ParameterName, 'An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;ledger;resend' {
            [CompletionResult]::new('--after', '--after', [CompletionResultType]::ParameterName, 'The command that gets the record [default: the recipe''s `after`; with neither, the unit''s station sends the record]')
            [CompletionResult]::new('--recipe', '--recipe', [CompletionResultType]::ParameterName, 'Use the ledger that this recipe names')
            [CompletionResult]::new('--ledger', '--ledger', [CompletionResultType]::ParameterName, 'An SQLite file or postgres://… [default: ledger.sqlite in your data folder; memory for sim: ports] [env: LENSCTL_LEDGER]')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;ledger;help' {
            [CompletionResult]::new('list', 'list', [CompletionResultType]::ParameterValue, 'List the attempts, oldest first')
            [CompletionResult]::new('show', 'show', [CompletionResultType]::ParameterValue, 'Show one unit''s state and history')
            [CompletionResult]::new('report', 'report', [CompletionResultType]::ParameterValue, 'Report the yield, failures, cycle time and the spread of measurements')
            [CompletionResult]::new('init', 'init', [CompletionResultType]::ParameterValue, 'Create a ledger, or upgrade an old one')
            [CompletionResult]::new('backup', 'backup', [CompletionResultType]::ParameterValue, 'Back up the ledger to an SQLite file')
            [CompletionResult]::new('restore', 'restore', [CompletionResultType]::ParameterValue, 'Make a working ledger from a backup')
            [CompletionResult]::new('check', 'check', [CompletionResultType]::ParameterValue, 'Check the ledger for damage, and for duplicate IDs and serials')
            [CompletionResult]::new('import', 'import', [CompletionResultType]::ParameterValue, 'Reserve the IDs and serials of units that have already shipped')
            [CompletionResult]::new('scrap', 'scrap', [CompletionResultType]::ParameterValue, 'Mark a unit as scrapped, so that every station refuses it')
            [CompletionResult]::new('note', 'note', [CompletionResultType]::ParameterValue, 'Add a note to a unit''s history')
            [CompletionResult]::new('resend', 'resend', [CompletionResultType]::ParameterValue, 'Send a unit''s last record again, for example to reprint a label')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'lensctl;ledger;help;list' {
            break
        }
        'lensctl;ledger;help;show' {
            break
        }
        'lensctl;ledger;help;report' {
            break
        }
        'lensctl;ledger;help;init' {
            break
        }
        'lensctl;ledger;help;backup' {
            break
        }
        'lensctl;ledger;help;restore' {
            break
        }
        'lensctl;ledger;help;check' {
            break
        }
        'lensctl;ledger;help;import' {
            break
        }
        'lensctl;ledger;help;scrap' {
            break
        }
        'lensctl;ledger;help;note' {
            break
        }
        'lensctl;ledger;help;resend' {
            break
        }
        'lensctl;ledger;help;help' {
            break
        }
        'lensctl;ports' {
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;detect' {
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--all', '--all', [CompletionResultType]::ParameterName, 'List every camera on the serial line, not only the first')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;probe' {
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write the requests, replies and times, which -p sim:FILE.json plays')
            [CompletionResult]::new('--draft', '--draft', [CompletionResultType]::ParameterName, 'Write a new model file for this camera; moves the zoom and the focus, to measure them')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--scan', '--scan', [CompletionResultType]::ParameterName, 'Also try inquiries that the model lacks')
            [CompletionResult]::new('--exercise', '--exercise', [CompletionResultType]::ParameterName, 'Also set and restore each control that wears no memory, and find the ends of zoom and focus')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;models' {
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--markdown', '--markdown', [CompletionResultType]::ParameterName, 'Print the model''s reference page, with packets and what is inferred')
            [CompletionResult]::new('--source', '--source', [CompletionResultType]::ParameterName, 'Print the source file of a bundled model or family')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;decode' {
            [CompletionResult]::new('-f', '-f', [CompletionResultType]::ParameterName, 'A trace, a log, a hex dump, a logic analyser''s CSV, a pcap or pcapng file, or raw bytes')
            [CompletionResult]::new('--file', '--file', [CompletionResultType]::ParameterName, 'A trace, a log, a hex dump, a logic analyser''s CSV, a pcap or pcapng file, or raw bytes')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;sim' {
            [CompletionResult]::new('--link', '--link', [CompletionResultType]::ParameterName, 'Create a symbolic link at this path to the pseudo-terminal')
            [CompletionResult]::new('--listen', '--listen', [CompletionResultType]::ParameterName, 'tcp://[HOST]:PORT, udp://[HOST][:PORT] or udp-raw://[HOST]:PORT [default host: 127.0.0.1]')
            [CompletionResult]::new('--fault', '--fault', [CompletionResultType]::ParameterName, 'Switch on a fault, as in loss:0.1; --help lists them')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'lensctl;completions' {
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;man' {
            [CompletionResult]::new('--out', '--out', [CompletionResultType]::ParameterName, 'Write every page into this folder')
            [CompletionResult]::new('-p', '-p', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'A device, usb:SERIAL, tcp://, rfc2217://, udp://, udp-raw:// or sim:MODEL [env: LENSCTL_PORT]')
            [CompletionResult]::new('-b', '-b', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('--baud', '--baud', [CompletionResultType]::ParameterName, 'The baud rate, or auto [default: 9600] [env: LENSCTL_BAUD]')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('--address', '--address', [CompletionResultType]::ParameterName, 'The camera''s address [default: 1, or 0 on the SSD-AF203]')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('--model', '--model', [CompletionResultType]::ParameterName, 'A model''s name or file [default: ask the camera] [env: LENSCTL_MODEL]')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--camera', '--camera', [CompletionResultType]::ParameterName, 'Use the options of this profile in lensctl/config.toml')
            [CompletionResult]::new('--lens-table', '--lens-table', [CompletionResultType]::ParameterName, 'Use this measured zoom table instead of the table from the manual')
            [CompletionResult]::new('--video', '--video', [CompletionResultType]::ParameterName, 'The video source: a capture device, a URL, or sim [env: LENSCTL_VIDEO]')
            [CompletionResult]::new('--grab', '--grab', [CompletionResultType]::ParameterName, 'Instead of --video: a shell command that prints one new PNG, JPEG or PNM picture')
            [CompletionResult]::new('--video-option', '--video-option', [CompletionResultType]::ParameterName, 'An input option for ffmpeg, such as video_size=1920x1080; may be repeated')
            [CompletionResult]::new('--frame-rate', '--frame-rate', [CompletionResultType]::ParameterName, 'The frame rate, such as 25 or 59.94; selects the shutter table if the camera does not report it')
            [CompletionResult]::new('--timeout', '--timeout', [CompletionResultType]::ParameterName, 'How long to wait for a reply [default: 500ms]')
            [CompletionResult]::new('--move-timeout', '--move-timeout', [CompletionResultType]::ParameterName, 'How long to wait for a move [default: 30s]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'The output format [default: table on a terminal, plain in a pipe]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Short for --format json')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--dry-run', '--dry-run', [CompletionResultType]::ParameterName, 'Print the packets instead of sending them; needs --model')
            [CompletionResult]::new('--trace', '--trace', [CompletionResultType]::ParameterName, 'Show every packet sent and received, on standard error')
            [CompletionResult]::new('--no-wait', '--no-wait', [CompletionResultType]::ParameterName, 'Return once the camera has accepted the command')
            [CompletionResult]::new('--no-verify', '--no-verify', [CompletionResultType]::ParameterName, 'Do not read values back to verify them')
            [CompletionResult]::new('--send-only', '--send-only', [CompletionResultType]::ParameterName, 'Send each command once and do not wait, for a connection that carries no replies')
            [CompletionResult]::new('--pad-replies', '--pad-replies', [CompletionResultType]::ParameterName, 'Send version inquiries to flush each reply, for a VISCA board that forwards replies only in blocks')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Hide progress bars and confirmation messages')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'lensctl;help' {
            [CompletionResult]::new('zoom', 'zoom', [CompletionResultType]::ParameterValue, 'Read the zoom, move it, or drive it')
            [CompletionResult]::new('focus', 'focus', [CompletionResultType]::ParameterValue, 'Read the focus, set its mode, move it, or drive it')
            [CompletionResult]::new('jog', 'jog', [CompletionResultType]::ParameterValue, 'Aim, zoom and focus from the keyboard, on a live screen')
            [CompletionResult]::new('stop', 'stop', [CompletionResultType]::ParameterValue, 'Stop zoom, focus, pan and tilt, whoever started them')
            [CompletionResult]::new('inquire', 'inquire', [CompletionResultType]::ParameterValue, 'Read controls by name, or the state (also: get, status)')
            [CompletionResult]::new('set', 'set', [CompletionResultType]::ParameterValue, 'Change settings, in the order given, and read each back')
            [CompletionResult]::new('do', 'do', [CompletionResultType]::ParameterValue, 'Send any other command of the manual, by name')
            [CompletionResult]::new('reg', 'reg', [CompletionResultType]::ParameterValue, 'List, read and write the registers in stored memory')
            [CompletionResult]::new('preset', 'preset', [CompletionResultType]::ParameterValue, 'Save, recall or clear a preset')
            [CompletionResult]::new('pan-tilt', 'pan-tilt', [CompletionResultType]::ParameterValue, 'Read where the head points, point it, or drive it')
            [CompletionResult]::new('title', 'title', [CompletionResultType]::ParameterValue, 'Write text over the picture')
            [CompletionResult]::new('mask', 'mask', [CompletionResultType]::ParameterValue, 'Place, colour and switch the privacy masks, A to X')
            [CompletionResult]::new('menu', 'menu', [CompletionResultType]::ParameterValue, 'Operate the on-screen menu')
            [CompletionResult]::new('snapshot', 'snapshot', [CompletionResultType]::ParameterValue, 'Save what the camera sees now; needs --video or --grab')
            [CompletionResult]::new('raw', 'raw', [CompletionResultType]::ParameterValue, 'Send bytes as they are, and explain each reply')
            [CompletionResult]::new('monitor', 'monitor', [CompletionResultType]::ParameterValue, 'Print the events that the camera sends, such as motion')
            [CompletionResult]::new('run', 'run', [CompletionResultType]::ParameterValue, 'Run a Rhai script, such as the zoom calibration')
            [CompletionResult]::new('repl', 'repl', [CompletionResultType]::ParameterValue, 'Type script lines at a prompt, with history and completion')
            [CompletionResult]::new('lens', 'lens', [CompletionResultType]::ParameterValue, 'Work with lens tables, captures and test charts, with no camera')
            [CompletionResult]::new('settings', 'settings', [CompletionResultType]::ParameterValue, 'Save settings to a file, compare them, or apply them')
            [CompletionResult]::new('provision', 'provision', [CompletionResultType]::ParameterValue, 'Give units an ID, baud rate and settings, and test them')
            [CompletionResult]::new('ledger', 'ledger', [CompletionResultType]::ParameterValue, 'List production records, report the yield, make backups')
            [CompletionResult]::new('ports', 'ports', [CompletionResultType]::ParameterValue, 'List this computer''s serial ports')
            [CompletionResult]::new('detect', 'detect', [CompletionResultType]::ParameterValue, 'Find a camera''s protocol, speed, address and model')
            [CompletionResult]::new('probe', 'probe', [CompletionResultType]::ParameterValue, 'Compare a camera with its model, dump it, or draft a model file for it')
            [CompletionResult]::new('models', 'models', [CompletionResultType]::ParameterValue, 'List the camera models, or one model''s controls and actions')
            [CompletionResult]::new('decode', 'decode', [CompletionResultType]::ParameterValue, 'Say what packets or a capture mean; needs no port')
            [CompletionResult]::new('sim', 'sim', [CompletionResultType]::ParameterValue, 'Serve a simulated camera, and print the port to use')
            [CompletionResult]::new('completions', 'completions', [CompletionResultType]::ParameterValue, 'Print a shell''s completion script')
            [CompletionResult]::new('man', 'man', [CompletionResultType]::ParameterValue, 'Print a manual page, or write them all')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'lensctl;help;zoom' {
            break
        }
        'lensctl;help;focus' {
            break
        }
        'lensctl;help;jog' {
            break
        }
        'lensctl;help;stop' {
            break
        }
        'lensctl;help;inquire' {
            break
        }
        'lensctl;help;set' {
            break
        }
        'lensctl;help;do' {
            break
        }
        'lensctl;help;reg' {
            break
        }
        'lensctl;help;preset' {
            break
        }
        'lensctl;help;pan-tilt' {
            break
        }
        'lensctl;help;title' {
            break
        }
        'lensctl;help;mask' {
            break
        }
        'lensctl;help;menu' {
            break
        }
        'lensctl;help;snapshot' {
            break
        }
        'lensctl;help;raw' {
            break
        }
        'lensctl;help;monitor' {
            break
        }
        'lensctl;help;run' {
            break
        }
        'lensctl;help;repl' {
            break
        }
        'lensctl;help;lens' {
            [CompletionResult]::new('solve', 'solve', [CompletionResultType]::ParameterValue, 'Compute a zoom calibration from saved pictures')
            [CompletionResult]::new('show', 'show', [CompletionResultType]::ParameterValue, 'Print a lens table''s rows, or interpolate between them')
            [CompletionResult]::new('compare', 'compare', [CompletionResultType]::ParameterValue, 'Say how one table''s ratios and focus differ from another''s')
            [CompletionResult]::new('merge', 'merge', [CompletionResultType]::ParameterValue, 'Average the lens tables of several units, and show their spread')
            [CompletionResult]::new('export', 'export', [CompletionResultType]::ParameterValue, 'Write a table for OpenCV, ROS, C or lensctl itself')
            [CompletionResult]::new('chart', 'chart', [CompletionResultType]::ParameterValue, 'Draw a chart to print, for `run inspection`')
            [CompletionResult]::new('mtf', 'mtf', [CompletionResultType]::ParameterValue, 'Measure the sharpness of the slanted edges in a picture')
            [CompletionResult]::new('summary', 'summary', [CompletionResultType]::ParameterValue, 'Compare the results of many units, and name those that stand out')
            break
        }
        'lensctl;help;lens;solve' {
            break
        }
        'lensctl;help;lens;show' {
            break
        }
        'lensctl;help;lens;compare' {
            break
        }
        'lensctl;help;lens;merge' {
            break
        }
        'lensctl;help;lens;export' {
            break
        }
        'lensctl;help;lens;chart' {
            break
        }
        'lensctl;help;lens;mtf' {
            break
        }
        'lensctl;help;lens;summary' {
            break
        }
        'lensctl;help;settings' {
            break
        }
        'lensctl;help;provision' {
            break
        }
        'lensctl;help;ledger' {
            [CompletionResult]::new('list', 'list', [CompletionResultType]::ParameterValue, 'List the attempts, oldest first')
            [CompletionResult]::new('show', 'show', [CompletionResultType]::ParameterValue, 'Show one unit''s state and history')
            [CompletionResult]::new('report', 'report', [CompletionResultType]::ParameterValue, 'Report the yield, failures, cycle time and the spread of measurements')
            [CompletionResult]::new('init', 'init', [CompletionResultType]::ParameterValue, 'Create a ledger, or upgrade an old one')
            [CompletionResult]::new('backup', 'backup', [CompletionResultType]::ParameterValue, 'Back up the ledger to an SQLite file')
            [CompletionResult]::new('restore', 'restore', [CompletionResultType]::ParameterValue, 'Make a working ledger from a backup')
            [CompletionResult]::new('check', 'check', [CompletionResultType]::ParameterValue, 'Check the ledger for damage, and for duplicate IDs and serials')
            [CompletionResult]::new('import', 'import', [CompletionResultType]::ParameterValue, 'Reserve the IDs and serials of units that have already shipped')
            [CompletionResult]::new('scrap', 'scrap', [CompletionResultType]::ParameterValue, 'Mark a unit as scrapped, so that every station refuses it')
            [CompletionResult]::new('note', 'note', [CompletionResultType]::ParameterValue, 'Add a note to a unit''s history')
            [CompletionResult]::new('resend', 'resend', [CompletionResultType]::ParameterValue, 'Send a unit''s last record again, for example to reprint a label')
            break
        }
        'lensctl;help;ledger;list' {
            break
        }
        'lensctl;help;ledger;show' {
            break
        }
        'lensctl;help;ledger;report' {
            break
        }
        'lensctl;help;ledger;init' {
            break
        }
        'lensctl;help;ledger;backup' {
            break
        }
        'lensctl;help;ledger;restore' {
            break
        }
        'lensctl;help;ledger;check' {
            break
        }
        'lensctl;help;ledger;import' {
            break
        }
        'lensctl;help;ledger;scrap' {
            break
        }
        'lensctl;help;ledger;note' {
            break
        }
        'lensctl;help;ledger;resend' {
            break
        }
        'lensctl;help;ports' {
            break
        }
        'lensctl;help;detect' {
            break
        }
        'lensctl;help;probe' {
            break
        }
        'lensctl;help;models' {
            break
        }
        'lensctl;help;decode' {
            break
        }
        'lensctl;help;sim' {
            break
        }
        'lensctl;help;completions' {
            break
        }
        'lensctl;help;man' {
            break
        }
        'lensctl;help;help' {
            break
        }
    })

    $offers = @{
        '--model' = 'cr-n300 cr-n500 eh4300 eh4300-x10 eh4300-x12 evi-d70 fcb-er8530 fcb-ev7500 fcb-ev7520 fcb-ev7520a fcb-ev9500l fcb-ev9520l fcb-ex20d fcb-ex20dp mlc-x3 mlc120 mlc210 mlc212 mlc220 mlc230 mlc235 mlc250 pelco-d pelco-p ptzoptics-g2 ssd-af203 tamron-mp3010m visca'
        '--test' = 'burn-in end-of-line exposure-sweep flat-field focus-tracking inspection preset-repeatability zoom-calibration zoom-speed'
        '-m' = 'cr-n300 cr-n500 eh4300 eh4300-x10 eh4300-x12 evi-d70 fcb-er8530 fcb-ev7500 fcb-ev7520 fcb-ev7520a fcb-ev9500l fcb-ev9520l fcb-ex20d fcb-ex20dp mlc-x3 mlc120 mlc210 mlc212 mlc220 mlc230 mlc235 mlc250 pelco-d pelco-p ptzoptics-g2 ssd-af203 tamron-mp3010m visca'
        'ae-adapt=' = 'off on'
        'ae-scene=' = 'indoor outdoor'
        'af-mode=' = 'interval normal zoom-trigger'
        'af-sensitivity=' = 'high low middle normal'
        'alarm-mode=' = 'day-night exposure exposure-following focus focus-and-exposure focus-and-exposure-following focus-following focus-following-and-exposure focus-following-and-exposure-following focus-following-or-exposure focus-following-or-exposure-following focus-or-exposure focus-or-exposure-following'
        'alarm=' = 'off on'
        'auto-icr-reports=' = 'off on'
        'auto-icr=' = 'color off on'
        'auto-power-off=' = 'off'
        'backlight-auto=' = 'off on'
        'backlight-switch=' = 'off on toggle'
        'backlight=' = 'auto off on super'
        'baud=' = '115200 19200 38400 57600 9600'
        'black-level=' = 'down up'
        'blue-gain=' = 'down reset up'
        'brightness=' = 'down reset up'
        'clock-display=' = 'off on'
        'color-enhance=' = 'off on'
        'color-gain=' = 'down up'
        'color-hue=' = 'down up'
        'color-matrix=' = 'neutral video'
        'color-temperature=' = 'down reset up'
        'completions' = 'bash fish powershell zsh'
        'day-night=' = 'ae auto cds day external night'
        'defog=' = 'auto high level0 level1 level2 level3 low mid off'
        'detail-bandwidth=' = 'broad low mid standard wide'
        'detail-mode=' = 'auto manual'
        'digital-pan-tilt=' = 'off on'
        'digital-zoom-max=' = '10x 11x 12x 1x 2x 3x 4x 5x 6x 7x 8x 9x'
        'digital-zoom-mode=' = 'combined separate'
        'digital-zoom-position=' = '10x 11x 12x 1x 2x 3x 4x 5x 6x 7x 8x 9x toggle'
        'digital-zoom=' = 'off on super-resolution toggle'
        'display-items=' = 'id opening-title status title zoom'
        'display=' = 'off on toggle'
        'do' = 'address-set blemish-scan cancel clear clear-all command digital-zoom-stop digital-zoom-tele digital-zoom-wide display-item exposure-comp-fine-down exposure-comp-fine-up focus-calibrate focus-far focus-infinity focus-near focus-once focus-once-quick focus-scan focus-step-far focus-step-near focus-stop id-mode-off iris-close iris-open iris-stop key key-down lens-init lens-to mask-colors mask-fixed mask-size menu-key menu-page pan-tilt-by pan-tilt-down pan-tilt-down-left pan-tilt-down-right pan-tilt-home pan-tilt-left pan-tilt-limit pan-tilt-limit-clear pan-tilt-reset pan-tilt-right pan-tilt-stop pan-tilt-to pan-tilt-up pan-tilt-up-left pan-tilt-up-right preset-clear preset-recall preset-save preset-zoom reset-settings restart save-settings sharpness-fine-down sharpness-fine-up slot-recall slot-zoom title-clear title-hide title-show title-style title-text trace-delete trace-play trace-prepare trace-record trace-stop v-phase-down v-phase-up wb-trigger zoom-stop zoom-tele zoom-to zoom-wide zoom-without-af'
        'exposure-comp-fine=' = 'reset'
        'exposure-comp-mode=' = 'off on'
        'exposure-comp=' = '-2EV 0EV 2EV down reset up'
        'exposure-mode=' = 'auto bright gain-priority iris-priority manual shutter-priority'
        'extended-mode=' = 'auto-icr color exposure-comp sharpness'
        'extended-shutter=' = '1/1 1/15 1/2 1/30 1/4 1/8 off'
        'flickerless=' = '50Hz 60Hz off on toggle'
        'flip=' = 'off on'
        'focus' = 'auto far infinity manual near once sharpest stop'
        'focus-far-limit=' = '10m 2m 3m 5m infinity'
        'focus-lock=' = 'off on'
        'focus-mode=' = 'auto manual push-auto toggle'
        'focus-near-limit=' = '1.5m 10cm 10m 1cm 1m 2m 30cm 3m 50cm 5m'
        'focus-near-position=' = '1.2m 1.3m 1.4m 1.5m 1.65m 1.7m 10cm 10m 11cm 12m 15cm 1cm 1m 2.1cm 2.3cm 2.4m 2.5m 20cm 20m 29cm 2m 3.1m 3.5m 3.8cm 30cm 33cm 35cm 38cm 3m 4.2m 4.5m 4.7cm 45cm 4m 61cm 6m 7cm 80cm 8cm 8m infinity'
        'focus-reports=' = 'off on'
        'focus-trace=' = 'off on'
        'focus-zone=' = 'bottom center top'
        'freeze=' = 'off on'
        'gain-limit=' = '-6dB 0dB 10.7dB 10dB 12dB 14.3dB 14dB 15dB 16dB 17.8dB 17.9dB 18dB 20dB 21.4dB 21dB 22dB 24dB 25dB 26dB 27dB 28.6dB 28dB 30dB 32.1dB 33dB 35.7dB 36dB 39.3dB 42.8dB 42.9dB 46.4dB 50dB 6dB 8dB 9dB off'
        'gain-point=' = 'off on'
        'gain=' = '-3dB -6dB 0dB 10.7dB 10dB 12dB 13.5dB 14.3dB 14dB 15dB 16.5dB 16dB 17.8dB 17.9dB 18dB 19.5dB 20dB 21.4dB 21dB 22.5dB 22dB 24dB 25dB 26dB 27dB 28.6dB 28dB 29.5dB 2dB 3.6dB 30dB 32.1dB 33dB 35.7dB 36dB 39.3dB 39dB 3dB 42.8dB 42.9dB 42dB 45dB 46.4dB 48dB 4dB 50dB 6.5dB 6dB 7.1dB 8dB 9dB down reset up'
        'gamma=' = 'canon-log3 normal1 normal2 normal3 normal4 pattern standard straight wide-dr'
        'get' = 'ae-adapt ae-response ae-scene af-mode af-sensitivity af-timing alarm alarm-day-night alarm-level alarm-mode auto-icr auto-icr-night-threshold auto-icr-reports auto-icr-threshold auto-icr-threshold-fine auto-power-off backlight backlight-auto backlight-level backlight-switch baud black-gamma-level black-gamma-range black-level blue-gain blue-tuning brightness cds-level chroma-suppress clock clock-display color-enhance color-enhance-settings color-gain color-gain-fine color-hue color-hue-fine color-matrix color-temperature contrast day-night day-night-delay day-night-margin defog defog-limit-high defog-limit-low defog-limit-mid detail-bandwidth detail-bw-balance detail-crispening detail-highlight detail-hv-balance detail-limit detail-mode detail-super-low digital-pan-tilt digital-pan-tilt-position digital-zoom digital-zoom-max digital-zoom-mode digital-zoom-position display display-items edge-color-suppress exposure-comp exposure-comp-fine exposure-comp-mode exposure-mode extended-mode extended-shutter features flicker-detected flickerless flip focus focus-far-limit focus-mode focus-moving focus-near-limit focus-near-position focus-offset focus-range focus-report-interval focus-reports focus-trace focus-zone freeze gain gain-limit gain-point gain-point-position gamma gamma-offset gamma-pattern grid high-resolution high-sensitivity highlight-comp highlight-mask highlight-mask-color highlight-mask-level icr id id-mode ir-correction iris key-lock knee knee-mode knee-point knee-slope last-preset lens-moving low-contrast low-light low-light-level luminance lvds-mode mask-angle mask-position mask-transparency masking masks masks-visible matrix-b-g matrix-b-r matrix-g-b matrix-g-r matrix-r-b matrix-r-g max-shutter measuring-distance menu min-shutter min-shutter-mode mirror monochrome mosaic motion-detection motion-settings motion-sync motion-sync-speed motion-window mute nd-filter negative night-burst night-power-off night-saturation noise-reduction noise-reduction-3d noise-reduction-levels options orientation osd-language pan pan-tilt-max-speed pan-tilt-status picture-effect power preset-mode preset-recalling preset-speed ramp-curve red-gain red-tuning register report-interval rtmp-1 rtmp-2 shading sharpness sharpness-fine shutter slow-shutter slow-shutter-limit spot-ae spot-ae-display spot-ae-position spot-ae-window spot-focus spot-focus-display spot-focus-position spot-focus-window spot-wb spot-wb-display spot-wb-window spotlight-avoidance stabilizer stabilizer-level stable-zoom sync tally tele-converter tele-limit temperature temperature-display test-pattern tilt title-display trace-prepared trace-recorded trace-status traces-recorded usb-audio user-memory v-phase v-phase-offset version video-50hz video-mode video-output wb-hue wb-offset wb-sensitivity wb-tracking white-balance wide-burst wide-dynamic wide-dynamic-reports wide-dynamic-settings wide-limit zoom zoom-moving zoom-reports zoom-speed zoom-tracking'
        'grid=' = 'center-line off on'
        'high-resolution=' = 'off on'
        'high-sensitivity=' = 'off on'
        'highlight-mask-color=' = 'black blue cyan green magenta red white yellow'
        'highlight-mask=' = 'off on'
        'icr=' = 'color off on'
        'id-display=' = 'off on toggle'
        'inquire' = 'ae-adapt ae-response ae-scene af-mode af-sensitivity af-timing alarm alarm-day-night alarm-level alarm-mode auto-icr auto-icr-night-threshold auto-icr-reports auto-icr-threshold auto-icr-threshold-fine auto-power-off backlight backlight-auto backlight-level backlight-switch baud black-gamma-level black-gamma-range black-level blue-gain blue-tuning brightness cds-level chroma-suppress clock clock-display color-enhance color-enhance-settings color-gain color-gain-fine color-hue color-hue-fine color-matrix color-temperature contrast day-night day-night-delay day-night-margin defog defog-limit-high defog-limit-low defog-limit-mid detail-bandwidth detail-bw-balance detail-crispening detail-highlight detail-hv-balance detail-limit detail-mode detail-super-low digital-pan-tilt digital-pan-tilt-position digital-zoom digital-zoom-max digital-zoom-mode digital-zoom-position display display-items edge-color-suppress exposure-comp exposure-comp-fine exposure-comp-mode exposure-mode extended-mode extended-shutter features flicker-detected flickerless flip focus focus-far-limit focus-mode focus-moving focus-near-limit focus-near-position focus-offset focus-range focus-report-interval focus-reports focus-trace focus-zone freeze gain gain-limit gain-point gain-point-position gamma gamma-offset gamma-pattern grid high-resolution high-sensitivity highlight-comp highlight-mask highlight-mask-color highlight-mask-level icr id id-mode ir-correction iris key-lock knee knee-mode knee-point knee-slope last-preset lens-moving low-contrast low-light low-light-level luminance lvds-mode mask-angle mask-position mask-transparency masking masks masks-visible matrix-b-g matrix-b-r matrix-g-b matrix-g-r matrix-r-b matrix-r-g max-shutter measuring-distance menu min-shutter min-shutter-mode mirror monochrome mosaic motion-detection motion-settings motion-sync motion-sync-speed motion-window mute nd-filter negative night-burst night-power-off night-saturation noise-reduction noise-reduction-3d noise-reduction-levels options orientation osd-language pan pan-tilt-max-speed pan-tilt-status picture-effect power preset-mode preset-recalling preset-speed ramp-curve red-gain red-tuning register report-interval rtmp-1 rtmp-2 shading sharpness sharpness-fine shutter slow-shutter slow-shutter-limit spot-ae spot-ae-display spot-ae-position spot-ae-window spot-focus spot-focus-display spot-focus-position spot-focus-window spot-wb spot-wb-display spot-wb-window spotlight-avoidance stabilizer stabilizer-level stable-zoom sync tally tele-converter tele-limit temperature temperature-display test-pattern tilt title-display trace-prepared trace-recorded trace-status traces-recorded usb-audio user-memory v-phase v-phase-offset version video-50hz video-mode video-output wb-hue wb-offset wb-sensitivity wb-tracking white-balance wide-burst wide-dynamic wide-dynamic-reports wide-dynamic-settings wide-limit zoom zoom-moving zoom-reports zoom-speed zoom-tracking'
        'ir-correction=' = 'infrared standard'
        'ir-receive=' = 'off on toggle'
        'ir-reports=' = 'off on'
        'iris=' = 'F1.4 F1.6 F1.8 F10 F11 F14 F16 F19 F2 F2.2 F2.4 F2.6 F2.8 F22 F28 F3.1 F3.4 F3.7 F4 F4.4 F4.8 F5.2 F5.6 F6.2 F6.7 F6.8 F7.3 F8 F8.7 F9.5 F9.6 close down reset up'
        'key-lock=' = 'off on'
        'knee-mode=' = 'auto manual'
        'knee=' = 'off on'
        'ledger' = 'list'
        'lens-type=' = 'type-1 type-2'
        'low-light=' = 'off on'
        'lvds-mode=' = 'dual single'
        'mask' = 'color off on only set'
        'masks=' = 'A B C D E F G H I J K L M N O P Q R S T U V W X'
        'max-shutter=' = '1/1 1/10 1/100 1/1000 1/10000 1/125 1/15 1/1500 1/180 1/2 1/20 1/2000 1/250 1/3 1/30 1/3000 1/350 1/4 1/4000 1/50 1/500 1/6 1/60 1/6000 1/725 1/8 1/90 2/3'
        'menu' = 'back close down left open right up'
        'menu=' = 'back enter off on pattern-95 toggle'
        'min-shutter-mode=' = 'off on'
        'min-shutter=' = '1/1 1/10 1/100 1/1000 1/10000 1/125 1/15 1/1500 1/180 1/2 1/20 1/2000 1/250 1/3 1/30 1/3000 1/350 1/4 1/4000 1/50 1/500 1/6 1/60 1/6000 1/725 1/8 1/90 2/3'
        'mirror=' = 'off on'
        'models' = 'cr-n300 cr-n500 eh4300 eh4300-x10 eh4300-x12 evi-d70 fcb-er8530 fcb-ev7500 fcb-ev7520 fcb-ev7520a fcb-ev9500l fcb-ev9520l fcb-ex20d fcb-ex20dp mlc-x3 mlc120 mlc210 mlc212 mlc220 mlc230 mlc235 mlc250 pelco-d pelco-p ptzoptics-g2 ssd-af203 tamron-mp3010m visca'
        'monochrome=' = 'off on toggle'
        'mosaic=' = 'off on'
        'motion-detection=' = 'off on'
        'motion-sync=' = 'off on'
        'multicast=' = 'off on'
        'mute=' = 'off on toggle'
        'nd-filter=' = '1/16 1/4 1/64 off'
        'negative=' = 'off on toggle'
        'night-burst=' = 'off on'
        'night-power-off=' = 'off'
        'noise-reduction=' = 'separate'
        'orientation=' = 'both flip mirror normal'
        'osd-language=' = 'chinese english'
        'pan-tilt' = 'down down-left down-right home left reset right stop up up-left up-right'
        'picture-effect=' = 'monochrome negative off'
        'picture-profile=' = 'canon-log3-bt2020 canon-log3-bt709 custom normal-bt2020 normal-bt709 wide-dr-bt2020 wide-dr-bt709'
        'power=' = 'off on toggle'
        'preset' = 'clear custom recall save'
        'preset-mode=' = 'all position trace'
        'ramp-curve=' = 'gentle sharp standard'
        'red-gain=' = 'down reset up'
        'reg' = 'ae-adapt ae-scene baud clock-display contrast day-night-delay day-night-margin defog-limit-high defog-limit-low defog-limit-mid digital-zoom-max edge-color-suppress extended-mode extended-shutter flickerless focus-far-limit focus-near-limit focus-offset focus-trace get highlight-mask highlight-mask-color highlight-mask-level list lvds-mode mask-transparency night-burst night-saturation osd-language set shading slow-shutter-limit spotlight-avoidance stable-zoom tele-limit temperature-display video-mode video-output wide-limit'
        'rtmp-1=' = 'off on'
        'rtmp-2=' = 'off on'
        'run' = 'burn-in end-of-line exposure-sweep flat-field focus-tracking inspection preset-repeatability zoom-calibration zoom-speed'
        'scan=' = 'off on'
        'set' = 'ae-adapt ae-response ae-scene af-mode af-sensitivity af-timing alarm alarm-day-night alarm-mode auto-icr auto-icr-night-threshold auto-icr-reports auto-icr-threshold auto-icr-threshold-fine auto-power-off backlight backlight-auto backlight-level backlight-switch baud black-gamma-level black-gamma-range black-level blue-gain blue-tuning brightness cds-level chroma-suppress clock clock-display color-enhance color-enhance-settings color-gain color-gain-fine color-hue color-hue-fine color-matrix color-temperature contrast day-night day-night-delay day-night-margin defog defog-limit-high defog-limit-low defog-limit-mid detail-bandwidth detail-bw-balance detail-crispening detail-highlight detail-hv-balance detail-limit detail-mode detail-super-low digital-pan-tilt digital-pan-tilt-position digital-zoom digital-zoom-max digital-zoom-mode digital-zoom-position digital-zoom-slot display display-items dynamic-range edge-color-suppress exposure-comp exposure-comp-fine exposure-comp-mode exposure-mode extended-mode extended-shutter flickerless flip focus focus-far-limit focus-lock focus-mode focus-near-limit focus-near-position focus-offset focus-range focus-report-interval focus-reports focus-slot focus-speed focus-trace focus-zone freeze gain gain-limit gain-point gain-point-position gamma gamma-offset gamma-pattern grid high-resolution high-sensitivity highlight-comp highlight-mask highlight-mask-color highlight-mask-level icr id id-display ir-correction ir-receive ir-reports iris key-lock knee knee-mode knee-point knee-slope lens-type low-light low-light-level luminance lvds-mode mask-angle mask-position mask-transparency masks matrix-b-g matrix-b-r matrix-g-b matrix-g-r matrix-r-b matrix-r-g max-shutter menu min-shutter min-shutter-mode mirror monochrome mosaic motion-detection motion-settings motion-sync motion-sync-speed motion-window multicast mute nd-filter negative night-burst night-power-off night-saturation noise-reduction noise-reduction-levels orientation osd-language pan picture-effect picture-profile power preset-mode preset-speed ramp-curve red-gain red-tuning register report-interval rtmp-1 rtmp-2 scan shading sharpness sharpness-fine shutter slow-shutter slow-shutter-limit spot-ae spot-ae-display spot-ae-position spot-ae-window spot-focus spot-focus-display spot-focus-position spot-focus-window spot-wb spot-wb-display spot-wb-window spotlight-avoidance stabilizer stabilizer-level stable-zoom standby-light sync tally tally-brightness tele-converter tele-limit temperature-display test-pattern tilt usb-audio user-memory v-phase video-mode video-output video-template wb-hue wb-offset wb-sensitivity wb-tracking white-balance wide-burst wide-dynamic wide-dynamic-level wide-dynamic-reports wide-dynamic-settings wide-limit zoom zoom-reports zoom-slot zoom-speed zoom-tracking'
        'settings' = 'apply diff dump'
        'shading=' = 'off on'
        'sharpness-fine=' = 'reset'
        'sharpness=' = 'down reset up'
        'shutter=' = '1/1 1/10 1/100 1/1000 1/10000 1/1100 1/12 1/120 1/1200 1/125 1/1250 1/1300 1/1400 1/15 1/150 1/1500 1/1600 1/1750 1/180 1/1800 1/2 1/20 1/200 1/2000 1/215 1/24 1/25 1/250 1/2500 1/3 1/30 1/300 1/3000 1/30000 1/34 1/350 1/3500 1/360 1/4 1/40 1/400 1/4000 1/425 1/450 1/48 1/50 1/500 1/6 1/60 1/600 1/6000 1/700 1/720 1/725 1/75 1/8 1/800 1/90 1/900 2/3 down reset up'
        'sim' = 'cr-n300 cr-n500 eh4300 eh4300-x10 eh4300-x12 evi-d70 fcb-er8530 fcb-ev7500 fcb-ev7520 fcb-ev7520a fcb-ev9500l fcb-ev9520l fcb-ex20d fcb-ex20dp mlc-x3 mlc120 mlc210 mlc212 mlc220 mlc230 mlc235 mlc250 pelco-d pelco-p ptzoptics-g2 ssd-af203 tamron-mp3010m visca'
        'slow-shutter-limit=' = '1/1 1/15 1/2 1/30 1/4 1/8'
        'slow-shutter=' = 'auto manual'
        'spot-ae-display=' = 'off on'
        'spot-ae=' = 'off on'
        'spot-focus-display=' = 'off on'
        'spot-focus=' = 'off on'
        'spot-wb-display=' = 'off on'
        'spot-wb=' = 'off on'
        'spotlight-avoidance=' = 'off on'
        'stabilizer-level=' = 'super super-plus'
        'stabilizer=' = 'hold off on'
        'stable-zoom=' = 'off on'
        'standby-light=' = 'flashing normal on'
        'sync=' = 'internal line-lock'
        'tally-brightness=' = 'high low middle off'
        'tally=' = 'off on'
        'tele-converter=' = '1.5x 3x 6x off'
        'tele-limit=' = '10.6x 10x 11.2x 11.78x 11.8x 11x 12.39x 12.5x 12x 13.08x 13.2x 13.82x 13x 14.61x 14.8x 14x 15.46x 15.7x 15x 16.37x 16.7x 16x 17.36x 17.8x 17x 18.41x 18x 19.1x 19.55x 19x 20.77x 20.7x 20x 22.1x 22.7x 23.53x 25.08x 25.5x 26.72x 28.38x 30x 6.35x 6x 7x 8x 9.5x 9x'
        'temperature-display=' = 'off on'
        'test-pattern=' = 'bars7 bars8 gray-scale off'
        'usb-audio=' = 'off on'
        'v-phase=' = 'down reset stop up'
        'video-mode=' = '1080i50 1080i59.94 1080i60 1080p25 1080p29.97 1080p30 1080p50 1080p59.94 1080p60 720p25 720p29.97 720p30 720p50 720p59.94 720p60 ntsc ntsc-2 ntsc-squeezed pal pal-2 pal-squeezed'
        'video-output=' = 'both cvbs lvds sdi'
        'video-template=' = 'high low medium off'
        'wb-hue=' = 'down up'
        'wb-offset=' = 'down reset up'
        'wb-sensitivity=' = 'high low normal'
        'wb-tracking=' = 'off on toggle'
        'white-balance=' = 'atw auto color-temperature hue indoor manual one-push outdoor outdoor-auto sodium sodium-auto sodium-outdoor-auto'
        'wide-burst=' = 'off on'
        'wide-dynamic-level=' = 'down reset up'
        'wide-dynamic-reports=' = 'off on'
        'wide-dynamic=' = 'auto d-version fixed-ratio off on ve'
        'wide-limit=' = '1.02x 1.04x 1.05x 1.06x 1.07x 1.08x 1.11x 1.13x 1.15x 1.16x 1.18x 1.19x 1.23x 1.25x 1.26x 1.28x 1.29x 1.2x 1.31x 1.33x 1.34x 1.36x 1.37x 1.38x 1.3x 1.41x 1.42x 1.44x 1.48x 1.49x 1.4x 1.53x 1.54x 1.61x 1.68x 1.77x 1.87x 1x'
        'zoom' = 'stop table tele wide'
        'zoom-reports=' = 'off on'
        'zoom-tracking=' = 'auto manual'
    }
    $typed = @($commandElements | ForEach-Object { $_.Extent.Text } | Where-Object { $_ -ne $wordToComplete })
    $after = $typed | Where-Object { 'zoom focus jog stop inquire get status set do reg preset pan-tilt title mask menu snapshot raw monitor run repl lens settings provision ledger ports detect probe models decode sim completions man'.Split(' ') -contains $_ } | Select-Object -First 1
    $prefix = ''
    if ($wordToComplete -match '^([a-z][^=]*=)') {
        $after = $prefix = $Matches[1]
    } elseif ($offers.ContainsKey($typed[-1]) -and $typed[-1].StartsWith('-')) {
        $after = $typed[-1]
        $completions = @()
    }
    if ($after -and $offers.ContainsKey($after)) {
        $completions += $offers[$after].Split(' ') | ForEach-Object {
            [CompletionResult]::new("$prefix$_", $_, [CompletionResultType]::ParameterValue, $_)
        }
    }

    $completions.Where{ $_.CompletionText -like "$wordToComplete*" } |
        Sort-Object -Property ListItemText
}
