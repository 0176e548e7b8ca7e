targets:
  main:
    resources:
      RemotePlace:
        name: !template $LG_PLACE
