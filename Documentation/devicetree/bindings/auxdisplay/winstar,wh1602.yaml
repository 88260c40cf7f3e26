# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/winstar,wh1602.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Winstar character displays, and others with the same controllers

maintainers:
  - The winstar-lcd project <winstar-lcd@example.org>

description:
  An HD44780-compatible or WS0010 controller is wired to GPIO lines, or to a
  backpack on I2C. The RW1063, ST7032 and AiP31068 speak I2C themselves. The
  RW1063 and the WS0010 are also made for SPI, which can be on GPIO lines too.

properties:
  compatible:
    enum:
      - icore,aip31068       # any size, AiP31068
      - sitronix,st7032      # any size, ST7032
      - winstar,lcd1602      # 16x2, unbranded
      - winstar,lcd2004      # 20x4, unbranded
      - winstar,weh001602    # 16x2, WS0010
      - winstar,weh002004    # 20x4, WS0010
      - winstar,wh-parallel  # any size, HD44780
      - winstar,wh-rw1063    # any size, RW1063
      - winstar,wh0802       # 8x2
      - winstar,wh1601l      # 16x1, wired as two lines of 8
      - winstar,wh1602       # 16x2
      - winstar,wh1604a      # 16x4
      - winstar,wh1604a2     # 16x4, RW1063
      - winstar,wh2002l      # 20x2
      - winstar,wh2004       # 20x4
      - winstar,wh2402       # 24x2
      - winstar,wh4002       # 40x2
      - winstar,wh4004       # 40x4, two controllers
      - winstar,wo1602g      # 16x2, ST7032
      - winstar,ws0010       # any size, WS0010

  reg:
    maxItems: 1

  spi-max-frequency: true

  data-gpios:
    description: DB4 to DB7, or DB0 to DB7.
    oneOf:
      - maxItems: 4
      - maxItems: 8

  enable-gpios:
    description: E, or E1 and E2 of a 40x4.
    minItems: 1
    maxItems: 2

  rs-gpios:
    maxItems: 1

  rw-gpios:
    description: Leave it out if R/W is tied to ground.
    maxItems: 1

  cs-gpios:
    description: Chip select of a module whose SPI interface is on GPIO lines. It is active low.
    maxItems: 1

  sck-gpios:
    description: The clock of that interface.
    maxItems: 1

  mosi-gpios:
    description: Its data.
    maxItems: 1

  backlight-gpios:
    maxItems: 1

  backlight:
    description: A dimmer for the backlight.
    $ref: /schemas/types.yaml#/definitions/phandle

  post-init-providers: true

  power-supply:
    description: VDD.

  label: true

  knob-gpios:
    description:
      A and B of a rotary encoder. Turned clockwise, A becomes active first.
      Both lines need an interrupt.
    minItems: 2
    maxItems: 2

  winstar,knob-clicks:
    description:
      How many clicks the encoder has in one cycle of its contacts. They are
      counted from wherever it rests when the driver starts.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 2, 4]
    default: 1

  winstar,refresh-period-ms:
    description:
      How often the controller is set up again and sent the whole picture, which
      repairs the effects of noise on this wiring. 0 is never.
    oneOf:
      - const: 0
      - minimum: 100
        maximum: 86400000
    default: 8000

  winstar,node:
    description: The name of the display's device node, if it is not to be the first free one.
    $ref: /schemas/types.yaml#/definitions/string
    pattern: '^lcd([1-9][0-9]{0,2})?$'

  display-width-chars:
    description: Columns of the glass.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 64

  display-height-chars:
    description: Rows of the glass.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4

  internal-buffer-width:
    description:
      Where in each line of display RAM the third and fourth rows start, if
      not at the width of the glass.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 64

  winstar,character-rom:
    description:
      The font in the controller. ascii is right on any panel, and raw passes
      bytes through. On a WS0010 this selects the font.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [a00, a02, ascii, cyrillic, european, raw, st7032, ws0010-russian, ws0010-western1]

  winstar,read-enable:
    description:
      Lets the driver read the busy flag and the display RAM. Set it only if the
      GPIO lines tolerate the voltage that the module drives during a read.
    type: boolean

  winstar,min-oscillator-hz:
    description:
      The slowest that the controller's clock may run. The default is the
      datasheet's, or 115 kHz for an unbranded module or a backpack at 100 kHz.
    minimum: 10000
    maximum: 1000000

  winstar,contrast:
    description: The contrast of an ST7032.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 63

  winstar,booster:
    description: Turns on an ST7032's voltage doubler. The supply must be at most 3.5 V.
    type: boolean

  winstar,follower-ratio:
    description:
      The gain of an ST7032's voltage follower. The settings 0 to 7 select gains
      from 1 to 3.75.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

  winstar,glyph-count:
    description: How many glyphs the module has room for. An ST7032's default is 6.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 8

  winstar,board:
    description:
      The board around the panel, which gives its expander, wiring, lights and
      keys. A board that is sold with its panel also gives the size.
    $ref: /schemas/types.yaml#/definitions/string
    enum:
      - pcf8574
      - pcf8574-low
      - mjkdz
      - lcdxio
      - adafruit-292
      - adafruit-plate
      - adafruit-plate-mono
      - keypad-plate
      - piface-cad
      - grove-rgb-v4
      - grove-rgb-v5
      - dfrobot-rgb-v1
      - dfrobot-rgb-v2
      - dfrobot-mono-v1
      - dfrobot-mono-v1.1
      - waveshare-rgb
      - waveshare-mono

  interrupts:
    description: INTA of the board's expander, on its falling edge. Without it, keys are polled.
    maxItems: 1

  linux,keycodes:
    description:
      The codes of the board's keys, in the order of the expander's pins, and
      then those of the buttons that the display has, in the order up, down,
      left, right, select, back and 1 to 5. Further keys keep their usual codes.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 19

  winstar,backpack-chip:
    $ref: /schemas/types.yaml#/definitions/string
    description: The expander on the backpack.
    enum: [pcf8574, mcp23008]
    default: pcf8574

  winstar,backpack-pins:
    description:
      The port bits of the expander that go to RS, R/W, E, the backlight, and
      DB4 to DB7, in that order. Each occurs once, so give a free bit for an R/W
      that is grounded. On a 40x4, the bit for R/W goes to E2.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 8
    maxItems: 8
    items:
      maximum: 7

  winstar,backlight-active-low:
    description: The backpack lights the backlight while its bit is 0.
    type: boolean

patternProperties:
  '^button-(up|down|left|right|select|back|[1-5])-gpios$':
    description: A button that is a key of the display. A line with no interrupt is polled.
    maxItems: 1

required:
  - compatible

dependencies:
  winstar,read-enable: [rw-gpios]
  winstar,backlight-active-low: [reg]
  winstar,backpack-chip: ['winstar,backpack-pins']
  winstar,backpack-pins: [reg]
  winstar,board: [reg]
  winstar,knob-clicks: [knob-gpios]
  cs-gpios: [sck-gpios]
  mosi-gpios: [sck-gpios]
  sck-gpios: [cs-gpios, mosi-gpios]

allOf:
  - if:
      properties:
        compatible:
          enum: ['icore,aip31068', 'sitronix,st7032', 'winstar,wh-parallel', 'winstar,wh-rw1063',
                 'winstar,ws0010']
    then:
      anyOf:
        - required: [display-width-chars, display-height-chars]
        - required: ['winstar,board']
    else:
      properties:
        internal-buffer-width: false

  - if:
      required: [reg]
    then:
      properties:
        data-gpios: false
        enable-gpios: false
        rw-gpios: false
        sck-gpios: false

  - if:
      not:
        properties:
          compatible:
            enum: ['winstar,weh001602', 'winstar,weh002004', 'winstar,wh-rw1063',
                   'winstar,wh1604a2', 'winstar,ws0010']
    then:
      properties:
        sck-gpios: false

  - if:
      properties:
        compatible:
          const: winstar,wh4004
    then:
      properties:
        enable-gpios:
          minItems: 2
    else:
      properties:
        enable-gpios:
          maxItems: 1

  - if:
      not:
        properties:
          compatible:
            enum: ['sitronix,st7032', 'winstar,wo1602g']
    then:
      properties:
        winstar,contrast: false
        winstar,booster: false
        winstar,follower-ratio: false

  - if:
      properties:
        compatible:
          enum: ['icore,aip31068', 'sitronix,st7032', 'winstar,wo1602g']
    then:
      properties:
        reg:
          items:
            - const: 0x3e

  # An RW1063 on I2C, and not on SPI.
  - if:
      properties:
        compatible:
          enum: ['winstar,wh-rw1063', 'winstar,wh1604a2']
        spi-max-frequency: false
        sck-gpios: false
    then:
      properties:
        reg:
          items:
            - minimum: 0x3c
              maximum: 0x3f
        rs-gpios: false

  - if:
      properties:
        compatible:
          enum: ['winstar,wh-rw1063', 'winstar,wh1604a2']
      anyOf:
        - required: [spi-max-frequency]
        - required: [sck-gpios]
    then:
      required: [rs-gpios]

  # The chips with no parallel bus, and the others.
  - if:
      properties:
        compatible:
          enum: ['icore,aip31068', 'sitronix,st7032', 'winstar,wh-rw1063', 'winstar,wh1604a2',
                 'winstar,wo1602g']
    then:
      properties:
        winstar,backpack-pins: false
      oneOf:
        - required: [reg]
        - required: [sck-gpios]
    else:
      oneOf:
        - required: [data-gpios, enable-gpios, rs-gpios]
        - required: [sck-gpios]
        - required: ['winstar,backpack-pins']
        - anyOf:
            - required: [reg, spi-max-frequency]
            - required: ['winstar,board']

additionalProperties: false

examples:
  - |
    lcd {
        compatible = "winstar,wh1604a";
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        enable-gpios = <&gpio 21 0>;
        rs-gpios = <&gpio 20 0>;
        backlight-gpios = <&gpio 12 0>;
        button-select-gpios = <&gpio 27 17>;
        knob-gpios = <&gpio 22 17>, <&gpio 23 17>;
        label = "front";
    };
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        lcd@3c {
            compatible = "winstar,wh1604a2";
            reg = <0x3c>;
        };

        lcd@27 {
            compatible = "winstar,wh-parallel";
            reg = <0x27>;
            display-width-chars = <20>;
            display-height-chars = <4>;
            winstar,backpack-pins = <0 1 2 3 4 5 6 7>;
            winstar,character-rom = "a00";
        };

        lcd@21 {
            compatible = "winstar,lcd1602";
            reg = <0x21>;
            winstar,board = "adafruit-plate";
        };

        lcd@20 {
            compatible = "winstar,wh2004";
            reg = <0x20>;
            winstar,backpack-chip = "mcp23008";
            winstar,backpack-pins = <1 0 2 7 3 4 5 6>;
        };

        lcd@3e {
            compatible = "sitronix,st7032";
            reg = <0x3e>;
            display-width-chars = <8>;
            display-height-chars = <2>;
            winstar,booster;
            winstar,contrast = <32>;
        };
    };
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        lcd@3e {
            compatible = "icore,aip31068";
            reg = <0x3e>;
            display-width-chars = <16>;
            display-height-chars = <2>;
            backlight = <&rgb_backlight>;
        };
    };
  - |
    lcd {
        compatible = "winstar,wh4004";
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        enable-gpios = <&gpio 21 0>, <&gpio 5 0>;
        rs-gpios = <&gpio 20 0>;
    };
  - |
    lcd {
        compatible = "winstar,wh1604a2";
        cs-gpios = <&gpio 8 1>;
        sck-gpios = <&gpio 11 0>;
        mosi-gpios = <&gpio 10 0>;
        rs-gpios = <&gpio 25 0>;
    };
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        lcd@0 {
            compatible = "winstar,wh1604a2";
            reg = <0>;
            spi-max-frequency = <1000000>;
            rs-gpios = <&gpio 25 0>;
        };

        lcd@1 {
            compatible = "winstar,weh001602";
            reg = <1>;
            spi-max-frequency = <1000000>;
            winstar,character-rom = "european";
        };
    };
