# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/winstar,wh1602.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Winstar WH series character LCD modules

maintainers:
  - The winstar-lcd project <winstar-lcd@example.org>

description:
  Character LCDs with one controller. An HD44780-compatible one hangs on GPIO
  lines or behind a PCF8574 backpack on I2C. The RW1063 speaks I2C itself.

properties:
  compatible:
    enum:
      - winstar,wh1601l      # 16x1, wired as two lines of 8
      - winstar,wh1602       # 16x2
      - winstar,wh1604a      # 16x4
      - winstar,wh1604a2     # 16x4, RW1063
      - winstar,wh2002l      # 20x2
      - winstar,wh-parallel  # another size
      - winstar,wh-rw1063    # another size, RW1063

  reg:
    maxItems: 1

  data-gpios:
    description: DB4 to DB7, or DB0 to DB7.
    oneOf:
      - maxItems: 4
      - maxItems: 8

  enable-gpios:
    maxItems: 1

  rs-gpios:
    maxItems: 1

  rw-gpios:
    description: Leave it out if R/W is tied to ground.
    maxItems: 1

  backlight-gpios:
    maxItems: 1

  backlight:
    description: A dimmer for the backlight.
    $ref: /schemas/types.yaml#/definitions/phandle

  power-supply:
    description: VDD.

  label: true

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
      The font in the controller; raw if it is none of these or unknown. The
      default is cyrillic for the five named modules, and raw for the rest.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [cyrillic, a00, a02, raw]

  winstar,read-enable:
    description:
      The GPIO lines can bear the voltage that the module drives during a read.
    type: boolean

  winstar,min-oscillator-hz:
    description:
      The slowest that the controller's clock may run. The default is 190 kHz,
      or 380 kHz for an RW1063.
    minimum: 10000
    maximum: 1000000

  winstar,backpack-pins:
    description:
      The port bits of the PCF8574 that go to RS, R/W, E, the backlight, and
      DB4 to DB7, in that order. Each occurs once.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 8
    maxItems: 8
    items:
      maximum: 7

  winstar,backlight-active-low:
    description: The backpack lights the backlight while its bit is 0.
    type: boolean

required:
  - compatible

dependencies:
  winstar,read-enable: [rw-gpios]
  winstar,backlight-active-low: ['winstar,backpack-pins']
  winstar,backpack-pins: [reg]

allOf:
  - if:
      properties:
        compatible:
          enum: ['winstar,wh-parallel', 'winstar,wh-rw1063']
    then:
      required: [display-width-chars, display-height-chars]
    else:
      properties:
        internal-buffer-width: false

  - if:
      required: [reg]
    then:
      properties:
        data-gpios: false
        enable-gpios: false
        rs-gpios: false
        rw-gpios: false

  - if:
      properties:
        compatible:
          enum: ['winstar,wh1604a2', 'winstar,wh-rw1063']
    then:
      properties:
        reg:
          items:
            - minimum: 0x3c
              maximum: 0x3f
        winstar,backpack-pins: false
      required: [reg]
    else:
      oneOf:
        - required: [data-gpios, enable-gpios, rs-gpios]
        - required: ['winstar,backpack-pins']

additionalProperties: false

examples:
  - |
    lcd {
        compatible = "winstar,wh1604a";
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        enable-gpios = <&gpio 21 0>;
        rs-gpios = <&gpio 20 0>;
        backlight-gpios = <&gpio 12 0>;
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
    };
