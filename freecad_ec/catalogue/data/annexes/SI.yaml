name: SI
title: Slovenian national annexes
based_on: EN
caution: >-
  Of the Slovenian zone data only snow zone A2, and wind zone 1 below 800 m, were compared with a published source.
  Confirm the site values against the national annexes.
snow_zones:  # s_k = factor * (1 + (altitude / scale)^2)
  A1: {factor: 0.651, scale: 728, least: 1.2, highest: 1500}
  A2: {factor: 1.293, scale: 728, least: 1.2, highest: 1500}
  A3: {factor: 1.935, scale: 728, least: 1.2, highest: 1500}
  A4: {factor: 2.577, scale: 728, least: 1.2, highest: 1500}
  M1: {factor: 0.289, scale: 452, highest: 1500}
wind_zones:  # v_b_0 from each altitude upward
  1: [{altitude: 0, v_b_0: 20}, {altitude: 800, v_b_0: 25}, {altitude: 1600, v_b_0: 30}, {altitude: 2000, v_b_0: 40}]
  2: [{altitude: 0, v_b_0: 25}, {altitude: 1600, v_b_0: 30}, {altitude: 2000, v_b_0: 40}]
  3: [{altitude: 0, v_b_0: 30}, {altitude: 2000, v_b_0: 40}]
