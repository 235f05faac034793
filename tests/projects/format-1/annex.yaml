name: Our office
based_on: SI
steel: {gamma_M1: 1.1}
aluminium: {gamma_M1: 1.15}
psi: {wind: [0.7, 0.2, 0]}
snow_zones: {north: {factor: 0.5, scale: 700}}
wind_zones: {coast: [{altitude: 0, v_b_0: 24}]}
