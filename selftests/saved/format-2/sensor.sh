while :; do
    mosquitto_sub -t 'temperature/#' -F '%t\t%p°C'
    echo 'No broker'
    sleep 5
done | lcdctl show --follow
